package org.tailwatch.models.contract;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;

/**
 * The context that the engine gives every analytic. In a shared model it describes the universe. In a shared universe the
 * market proxy can be held, so it counts in {@link #instrumentCount}.
 */
public interface ModelContext extends AnalyticContext {
    static ModelContext of(AnalyticContext context) {
        return (ModelContext) context;
    }

    /** How many instruments the key {@code symbols} lists. Estimates that pool the instruments take only these. */
    int listedCount();

    /** Whether the universe has one book for good, which holds every instrument. */
    boolean isPrivate();

    /** How many bars back a book that opens late can begin its warm-up; 0 in a private universe. */
    int lateBookBars();

    /**
     * The universe's one model of this name, made now if there is none. It takes each bar before the books do, and lasts
     * while anything that asked for it does.
     *
     * <p>A late book is warmed on another thread while the shared model goes on. Until {@link Model#onJoin}, the book's
     * state may depend only on what the shared model keeps by {@linkplain UniverseBar#number bar number}.
     */
    <T extends Model> T shared(String name, Class<T> type, Function<ModelContext, T> factory);

    /** The book's profit, which the engine keeps. */
    BookMoney money();

    BookChildren children();

    /**
     * The index of an instrument, by any symbol that it has had; nothing if it has been retired.
     *
     * @throws IllegalArgumentException if the book could never have held it
     */
    OptionalInt instrumentOf(String symbol);

    /** What follows the prefix in each key that has it, in alphabetical order. A provider claims it as a key that ends in a dot. */
    List<String> keySuffixes(String prefix);

    /** Says whether a limit now watches one of this analytic's columns. A check needs no others. */
    Predicate<Column> watchTest();

    /** Declares the advice after a multi-jump. */
    Adviser adviser();

    /** What marks one of this analytic's columns as stale, and keeps its number. */
    Consumer<Column> staleMarker();

    /** Adds columns that split one of this analytic's columns among the instruments, the sectors and the book's children. */
    Attribution attribution(String prefix, Column total);
}
