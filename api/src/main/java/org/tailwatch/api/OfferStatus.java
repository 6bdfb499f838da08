package org.tailwatch.api;

/** What became of an offer to the bar ring. */
public enum OfferStatus {
    /** The offer is in the ring. */
    QUEUED,
    /** The ring is full and nothing was taken. See that {@link Engine#poll} is being called, then offer again. */
    BACK_PRESSURED,
    /** The book or its engine is closed. Open the book again. */
    BOOK_CLOSED
}
