package org.tailwatch.api.analytic;

import org.osgi.annotation.versioning.ProviderType;

/** Raises signals of one kind about one subject. Only for use on the bar lane, from the analytic's own callbacks. */
@ProviderType
public interface SignalSource {
    /**
     * Raises a signal. One about a bar that was loaded as history is dropped.
     *
     * @param endTimeMs the end of the bar that it is about
     * @param value a finite number
     * @param detail copied, up to 200 characters, so a reused {@link StringBuilder} will do
     */
    void raise(long endTimeMs, double value, CharSequence detail);
}
