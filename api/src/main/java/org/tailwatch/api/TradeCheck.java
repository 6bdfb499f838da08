package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/** What the limits of a book and of its ancestors would say after a trade, with their open orders on the worst side.
 * It is a reused view, valid until the book is next called. */
@ProviderType
public interface TradeCheck {
    /** The name of the book. */
    String book();

    /** The order's id, or the number that came with a single trade; 0 for a direct book's single trade. */
    long requestId();

    /** Whether the trade could be checked at all. If not, the state and the verdict are unknown. */
    PositionStatus status();

    /** The worst state of any limit, without hysteresis; OK if the book has none. */
    LimitState state();

    /** The name of the limit in that state, and of several the most used; empty if there is none. */
    String limit();

    /** That limit's use, where 1 is the breach level, or the fallback if it is unknown. */
    double useOr(double fallback);

    /** The worst verdict of any limit. If it passes, an order that asked to hold its room now does. */
    default Verdict verdict() {
        throw new UnsupportedOperationException("this check has no verdict");
    }

    /** The largest part of the order that would pass, from 0 to 1. */
    default double allowedShare() {
        throw new UnsupportedOperationException("this check has no verdict");
    }

    /** How many limits were judged. They are numbered from 0: the book's own, then its parent's, and so on. */
    default int limitCount() {
        throw new UnsupportedOperationException("this check has no verdict");
    }

    /** The book that a limit belongs to. */
    default String limitBook(int limit) {
        throw new UnsupportedOperationException("this check has no verdict");
    }

    /** A limit's name. */
    default String limitName(int limit) {
        throw new UnsupportedOperationException("this check has no verdict");
    }

    /** One limit's verdict. */
    default Verdict limitVerdict(int limit) {
        throw new UnsupportedOperationException("this check has no verdict");
    }

    /** A limit's use without the order. */
    default double useBeforeOr(int limit, double fallback) {
        throw new UnsupportedOperationException("this check has no verdict");
    }

    /** A limit's use with the order. */
    default double useAfterOr(int limit, double fallback) {
        throw new UnsupportedOperationException("this check has no verdict");
    }
}
