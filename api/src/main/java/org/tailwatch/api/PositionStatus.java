package org.tailwatch.api;

/** What became of a position change, or of a request to check one. Only an accepted one has any effect. */
public enum PositionStatus {
    /** It was taken, or for a ring book it is in the ring. */
    ACCEPTED,
    /** The symbol is not one of the book's instruments. To trade another, add it to the universe. */
    UNKNOWN_SYMBOL,
    /** The amount is not a number, or its size is 1e18 or more. */
    INVALID_AMOUNT,
    /** The ring is full. See that {@link Engine#poll} is being called, then try again. */
    BACK_PRESSURED,
    /** The book or its engine is closed. Open the book again. */
    BOOK_CLOSED,
    /** The book has children, and holds their sum. Trade in one of them. */
    HAS_CHILDREN,

    /** A fill's price is not finite, or is not positive where the instrument's prices have to be. */
    INVALID_PRICE,
    /** An order that is open, or one of the latest that were, has this id. Give each order its own. */
    DUPLICATE_ID,
    /** The book has no open order with this id. If it has expired, report its fill with {@link Order#NO_ID}. */
    UNKNOWN_ORDER,
    /** A fill is larger than what is left of its order, or has another instrument, side or unit. */
    BEYOND_RESERVATION,
    /** An order that is to hold room has no id, or would have expired already. */
    INVALID_HOLD,
    /** The order has more legs than a ring's message or the universe's open orders have room for. */
    TOO_MANY_LEGS,
    /** The book's journal cannot record this, or has refused the last bar. Send it again once that is cured. */
    JOURNAL_FAILED,
    /** The book cannot go on, and {@code Monitor.health} says why. Close it and open it again. */
    BOOK_FAILED
}
