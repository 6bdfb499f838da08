package org.tailwatch.api;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A set of instruments with their positions, and all that the analytics have learned about them. */
@ProviderType
public interface Book extends AutoCloseable {
    /** The name, unique among the open books of one engine. */
    String name();

    /** The order of the prices in a bar: the {@code symbols} key, then the market proxy if it is not among them. */
    List<String> priceSymbols();

    /** The columns of a bar's reading. The list grows when an analytic is installed. */
    List<String> columns();

    /** The columns of a day's reading. The list grows when an analytic is installed. */
    List<String> dayColumns();

    /**
     * Warms the book up with a past bar, which gives no reading and no signal. It runs on the caller's thread and
     * waits for each fit, so call it before the live bars and from one thread.
     *
     * @return {@link BarStatus#ACCEPTED}, or why the bar was refused
     * @throws IllegalStateException if the book has already been given a live bar
     */
    BarStatus loadHistory(Bar bar);

    /** Closes the book and frees its name. Bars already in the ring still give their readings. */
    @Override
    void close();
}
