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

    /** Closes the trading day after the bars offered so far. Later bars start a new day. */
    OfferStatus offerDayClose();
}
