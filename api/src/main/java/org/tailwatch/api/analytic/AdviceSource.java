package org.tailwatch.api.analytic;

import org.osgi.annotation.versioning.ProviderType;

/** Raises signals that carry target positions. Only for use on the bar lane, and at most once in a callback. */
@ProviderType
public interface AdviceSource {
    /**
     * Raises a signal about the book, as {@link SignalSource#raise} does.
     *
     * @param targets a finite position for each instrument, which is copied; the engine works out the trades
     */
    void raise(long endTimeMs, double value, CharSequence detail, double[] targets);
}
