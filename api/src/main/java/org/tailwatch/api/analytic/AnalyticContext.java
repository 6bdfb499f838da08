package org.tailwatch.api.analytic;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.osgi.annotation.versioning.ProviderType;

/** What an analytic learns of its book, and how it declares its outputs. Valid only while the analytic is created. */
@ProviderType
public interface AnalyticContext {
    /** The name of the book. */
    String bookName();

    /** The instruments, then the market proxy and the exchange rates that are not among them. Every index refers to this list. */
    List<String> priceSymbols();

    /** How many of the {@link #priceSymbols()} are instruments. */
    int instrumentCount();

    /** The index of the market proxy, if the book has one. */
    OptionalInt marketIndex();

    /** The indexes of each sector's members, by sector name in alphabetical order. */
    Map<String, int[]> sectors();

    /** The signed position in each instrument when the book was opened, in currency. */
    double[] positions();

    /** The seed for any randomness, so that a run can be repeated. */
    long seed();

    /** How many returns a day can hold, for sizing buffers. A feed faster than the book's bar length exceeds it. */
    int dayCapacityBars();

    /** A key's value as a number strictly between two bounds; any other value is a set-up mistake. */
    OptionalDouble number(String key, double above, double below);

    /** A key's value as a number from min to max; any other value is a set-up mistake. */
    OptionalDouble numberFrom(String key, double min, double max);

    /** A key's value as a whole number from min to max; any other value is a set-up mistake. */
    OptionalInt integer(String key, int min, int max);

    /** A key's value as one of the choices; any other value is a set-up mistake. */
    Optional<String> choice(String key, List<String> choices);

    /** A key's value as an ISO-8601 duration of up to a year, not negative; any other value is a set-up mistake. */
    Optional<Duration> duration(String key);

    /** A key's value as it was given. */
    Optional<String> text(String key);

    /** Adds a column to each bar's reading. It starts as warming up, and keeps what it was last set to. */
    Column column(String name);

    /** Adds a column to each day's reading. At each day's close it reads as late until it is set. */
    Column dayColumn(String name);

    /** Declares a signal that the analytic may raise. */
    SignalSource signal(String kind, String subject);

    /** Declares a signal that carries target positions. */
    AdviceSource advice(String kind);

    /** Lets the analytic ask all of the book's analytics to shorten their windows. */
    RegimeSource regime();

    /** Declares work for the fit lane. */
    FitHandle fit(Fit fit);
}
