package org.tailwatch.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.tailwatch.api.journal.BookJournal;

/** Positions and limits, with all that the analytics have learned about them. A book belongs to a {@link Universe}, or has one of its own. */
@ProviderType
public interface Book extends AutoCloseable {
    /** The name, unique among the open books of one engine. */
    String name();

    /** The order of the prices in a bar: the {@code symbols} key, then the market proxy and the exchange rates that are not among them. */
    List<String> priceSymbols();

    /** The columns of a bar's reading. They change with the book's analytics and limits. */
    List<String> columns();

    /** The columns of a day's reading. The list grows when an analytic is installed. */
    List<String> dayColumns();

    /**
     * Warms the book up with a past bar, which gives no reading and no signal. It runs on the caller's thread and
     * waits for each fit, so call it before the live bars and from one thread.
     *
     * @return {@link BarStatus#ACCEPTED}, or why the bar was refused
     * @throws IllegalStateException if the book has already been given a live bar, or shares its universe
     */
    BarStatus loadHistory(Bar bar);

    /**
     * Sets a position, in order with the bars: it bears the next bar's return. The limits of the book and its ancestors are
     * judged at once; a direct book gives their signals to the next call that has a listener. It allocates nothing, and has the
     * threading rules of the book's bars. On a ring book it ends the loading of history.
     *
     * @param amount the whole signed position in currency, not the change
     */
    PositionStatus setPosition(String symbol, double amount);

    /**
     * Sets a position in shares or contracts, which is valued again on every bar. It replaces any constant amount, books no
     * profit, and otherwise has the rules of {@link #setPosition}.
     *
     * @param timeMs as of when. The quantity is in the shares that there are after the splits up to then
     */
    default PositionStatus setQuantity(long timeMs, String symbol, double quantity) {
        throw new UnsupportedOperationException("this book holds no quantities");
    }

    /**
     * Adds a trade to the quantity, with the rules of {@link #setPosition}. The next bar's profit counts it from its own price.
     *
     * @param timeMs when it was made, which says whether it comes after a split, a dividend or a roll
     * @param quantity negative for a sale
     * @param price in the instrument's own currency
     */
    default PositionStatus fill(long timeMs, String symbol, double quantity, double price) {
        throw new UnsupportedOperationException("this book holds no quantities");
    }

    /**
     * Makes the trades that follow count as one, in all the books of the universe, so that the limits do not judge half of a
     * hedge. That lasts until {@link #endBatch}, a check or the next bar. It has the rules of {@link #setPosition}.
     *
     * @param timeMs when they were made, which is the time of their signals
     */
    default PositionStatus beginBatch(long timeMs) {
        throw new UnsupportedOperationException("this book takes no orders");
    }

    /** Judges the limits after the trades since {@link #beginBatch}. */
    default PositionStatus endBatch() {
        throw new UnsupportedOperationException("this book takes no orders");
    }

    /**
     * Frees the room that an order holds, with the rules of {@link #setPosition}. On the rings, an order that is not open is
     * reported to {@link ReadingListener#onCheck}.
     */
    default PositionStatus cancel(long orderId) {
        throw new UnsupportedOperationException("this book takes no orders");
    }

    /**
     * Copies of what is left of this book's orders that hold room, oldest first, as a host needs them after a restart. It
     * allocates, and has the threading rules of {@link Universe#declare}.
     */
    default List<Order> openOrders() {
        throw new UnsupportedOperationException("this book takes no orders");
    }

    /** The shares or contracts held, with the rules of {@link #position}. A split shows in it from the split's first bar. */
    default double quantity(String symbol) {
        throw new UnsupportedOperationException("this book holds no quantities");
    }

    /**
     * For a book with a universe of its own: what {@link Universe#declare} does.
     *
     * @throws IllegalStateException if it shares its universe
     */
    default void declare(List<PriceAction> actions) {
        throw new UnsupportedOperationException("this book takes no actions");
    }

    /**
     * The signed position in currency, a quantity at its last price; for a parent, the sum of its children's. Any thread may call it, and it allocates
     * nothing. A ring book shows a new position once the bar lane has come to it.
     *
     * @throws ConfigException if the book cannot hold this symbol
     */
    default double position(String symbol) {
        throw new UnsupportedOperationException("this book does not show its positions");
    }

    /** A copy of every {@link #position} that is not zero, in the order of {@link #priceSymbols()}. */
    default Map<String, Double> positions() {
        throw new UnsupportedOperationException("this book does not show its positions");
    }

    /**
     * Replaces the keys, limits and {@code parent} included, from any thread. An analytic whose keys have changed in value
     * is warmed again from the history, on the caller's thread. The other analytics, the positions and the limits' states
     * go on.
     *
     * @throws ConfigException if a key is invalid or cannot change, which leaves the book as it was
     */
    default void configure(BookConfig config) {
        throw new UnsupportedOperationException("this book cannot change its keys");
    }

    /**
     * Replaces the limits by the {@code limit.} keys of a configuration, and ignores its other keys. Any thread may call
     * it. It takes effect at the next bar, and a limit that keeps its name and metric keeps its state.
     *
     * @throws ConfigException if a key is invalid, which leaves the old limits in force
     */
    void setLimits(BookConfig config);

    /** The same, with a note for the journal. */
    default void setLimits(BookConfig config, String who, String why) {
        throw new UnsupportedOperationException("this book keeps no notes");
    }

    /**
     * Ends the latch of a limit's breach, with a note for the journal. A limit that is still beyond its level stays in breach until
     * it is back. Any thread may call it; a direct book acts on it with its next call.
     *
     * @throws ConfigException if the book has no such limit
     */
    default void acknowledge(String limit, String who, String why) {
        throw new UnsupportedOperationException("this book keeps no notes");
    }

    /**
     * Gives a limit a looser breach level until a time, with the rules of {@link #acknowledge}. The warning level moves by as
     * much. It replaces any earlier raise, and ends if the limit's own level changes.
     *
     * @throws ConfigException if the book has no such limit, or the level is tighter than its own
     */
    default void raise(String limit, double breach, long untilMs, String who, String why) {
        throw new UnsupportedOperationException("this book keeps no notes");
    }

    /** The journal that covers the book, if it or its universe has the key {@code journal.dir}. */
    default Optional<BookJournal> journal() {
        return Optional.empty();
    }

    /**
     * Closes the book and frees its name. Bars already in the ring still give their readings; a direct book delivers
     * nothing more. A book from Config Admin ignores this, and closes with its configuration.
     *
     * <p>A book that closes while its shared universe goes on takes its positions out of its parent and out of the journal. Its
     * children go on without a parent, until a book of that name opens again.
     */
    @Override
    void close();
}
