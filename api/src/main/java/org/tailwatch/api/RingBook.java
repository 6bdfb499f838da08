package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A book that works on the engine's bar lane. Any thread may offer to it; offers never wait, lock or allocate. The
 * results come from {@link Engine#poll}, in the order of the offers.
 */
@ProviderType
public interface RingBook extends Book {
    /**
     * Copies a bar into the bar ring. Every queued bar gives exactly one reading, whose {@link Reading#barStatus()}
     * says whether the book accepted it.
     */
    OfferStatus offer(Bar bar);

    /**
     * Asks what the limits would say if a position changed after the offers so far. It changes nothing. The answer goes to
     * {@link ReadingListener#onCheck}.
     *
     * @param requestId any number, which comes back with the answer
     * @param change what the trade adds to the position, in currency
     */
    PositionStatus offerCheck(long requestId, String symbol, double change);

    /** Closes the trading day after the bars offered so far. Later bars start a new day. */
    OfferStatus offerDayClose();

    /**
     * Takes what this book alone has said, with the rules of {@link Engine#poll}. A book with the key {@code poll=own} has
     * rings of its own, so nobody else takes its readings, and a host that polls slowly holds up no other.
     *
     * @throws IllegalStateException if it lacks that key
     */
    default int poll(ReadingListener listener, int limit) {
        throw new UnsupportedOperationException("this book has no rings of its own");
    }

    /**
     * Judges an order after the offers so far, as {@link DirectBook#check(Order)} does. The answer goes to
     * {@link ReadingListener#onCheck}.
     */
    default PositionStatus offerCheck(Order order) {
        throw new UnsupportedOperationException("this book takes no orders");
    }

    /**
     * Takes a fill, as {@link DirectBook#fill(Order, SignalListener)} does. One that does not fit its open order is reported to
     * {@link ReadingListener#onCheck}.
     */
    default PositionStatus offerFill(Order filled) {
        throw new UnsupportedOperationException("this book takes no orders");
    }

    /** Says what time it is, as {@link DirectBook#advanceTo} does. */
    default OfferStatus offerTime(long nowMs) {
        throw new UnsupportedOperationException("this book has no clock");
    }
}
