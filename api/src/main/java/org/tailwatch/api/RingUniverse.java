package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A universe that works on the engine's bar lane. It has rings of its own unless it has the key {@code poll=engine}, so
 * nobody else takes its readings, and a host that polls slowly holds up no other.
 */
@ProviderType
public interface RingUniverse extends Universe {
    /** Copies a bar into the bar ring, from any thread. It never waits, locks or allocates. */
    OfferStatus offer(Bar bar);

    /** Asks about a trade in one of its books, as {@link RingBook#offerCheck(long, String, double)} does. */
    PositionStatus offerCheck(long requestId, Book book, String symbol, double change);

    /** Closes the trading day after the bars offered so far. */
    OfferStatus offerDayClose();

    /**
     * Takes what the universe and its books have said, with the rules of {@link Engine#poll}.
     *
     * @throws IllegalStateException if it has the key {@code poll=engine}
     */
    int poll(ReadingListener listener, int limit);

    /** Judges an order in one of its books, as {@link RingBook#offerCheck(Order)} does. */
    default PositionStatus offerCheck(Book book, Order order) {
        throw new UnsupportedOperationException("this universe takes no orders");
    }

    /** Takes a fill in one of its books, as {@link RingBook#offerFill} does. */
    default PositionStatus offerFill(Book book, Order filled) {
        throw new UnsupportedOperationException("this universe takes no orders");
    }

    /** Says what time it is, as {@link DirectBook#advanceTo} does. */
    default OfferStatus offerTime(long nowMs) {
        throw new UnsupportedOperationException("this universe has no clock");
    }
}
