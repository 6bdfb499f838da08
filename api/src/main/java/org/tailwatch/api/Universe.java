package org.tailwatch.api;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.tailwatch.api.journal.BookJournal;

/**
 * The instruments that a host has prices for, and the books that hold them. What does not depend on positions is worked
 * out once, here. Each bar gives a reading of the universe, whose {@link Reading#book()} is the universe's name, and then
 * one of each book, parents included.
 *
 * <p>Any thread may open books and change keys, also while bars flow. Such a call does its slow work on the caller's
 * thread, and takes effect after the bars that were handed over before it returned.
 *
 * <p>A change of instruments or sectors is different, since it can change what a bar holds. Call it between two bars, from
 * the thread that hands them over. It is in force when it returns, and {@link #priceSymbols()} then has the new order.
 *
 * <p>A wrong set-up throws {@link ConfigException}, and changes nothing. Changing a universe that is closed throws {@link
 * IllegalStateException}.
 */
@ProviderType
public interface Universe extends AutoCloseable {
    /** The name, unique among the open universes and books of one engine. */
    String name();

    /** The order of the prices in a bar: the instruments, then the market proxy and the exchange rates that are not among them. */
    List<String> priceSymbols();

    /** The columns of the universe's own reading. A book's reading answers to these names too. */
    List<String> columns();

    /** The columns of the universe's reading of a day. */
    List<String> dayColumns();

    /** The universe's journal, which covers its books, if it has the key {@code journal.dir}. */
    Optional<BookJournal> journal();

    /** Warms the universe and its books up with a past bar, as {@link Book#loadHistory} does. */
    BarStatus loadHistory(Bar bar);

    /** Opens one book, as {@link #openBooks} does. */
    default Book openBook(BookConfig config) {
        return openBooks(List.of(config)).get(0);
    }

    /**
     * Opens all of these books or none. Each is warmed on the universe's history, as if it had always held its first
     * positions. A parent may be open already, or stand anywhere in the list. A book that the journal has recovered is
     * running already: opening it hands it over with its positions, and gives it the new keys.
     *
     * @return the books, in the order of the list
     */
    List<Book> openBooks(List<BookConfig> configs);

    /** The open books, oldest first, those that the journal has recovered included. */
    List<Book> books();

    /**
     * Replaces the keys. An analytic whose keys have changed in value is warmed again from the history, and the others
     * go on. If {@code symbols} or a sector differs from what was last given, this is a change of instruments.
     */
    void configure(BookConfig config);

    /**
     * Declares splits, dividends, rolls and corrected prices: all of them, or none. Call it as for a change of instruments. An
     * action that has been declared before changes nothing, so a list is safe to send again.
     *
     * <p>An action for a later bar waits for that bar, and costs little. One for a bar that has passed repairs the quantities,
     * the profits and the estimates before the call returns, which can take as long as opening the books did. Readings that
     * have been given stand.
     *
     * @throws ConfigException if an action names no instrument, contradicts an earlier one, or is older than the history
     */
    void declare(List<PriceAction> actions);

    /** Adds an instrument with no past prices, as {@link #add(String, String, long[], double[])} does. */
    default void add(String symbol, String sector) {
        add(symbol, sector, new long[0], new double[0]);
    }

    /**
     * Adds an instrument, whose price follows the other instruments' in a bar.
     *
     * @param sector its sector, which may be a new one; empty for none
     * @param endTimesMs the rising times of its past prices. Each bar of the history takes the last price that came
     *     after the bar before it
     * @param prices positive, or NaN where one is missing
     */
    void add(String symbol, String sector, long[] endTimesMs, double[] prices);

    /**
     * Takes an instrument out of the bars. Its columns go with it.
     *
     * @throws ConfigException if books hold it; the message names them
     */
    void retire(String symbol);

    /** Gives an instrument another symbol. It keeps its place, its history, its positions and the limits on its columns. */
    void rename(String symbol, String newSymbol);

    /** Makes this the instrument's only sector; empty for none. */
    void move(String symbol, String sector);

    /**
     * Closes the universe and its books, which its journal keeps. One from Config Admin ignores this, and closes with its
     * configuration.
     */
    @Override
    void close();
}
