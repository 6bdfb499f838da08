package org.tailwatch.api;

import org.osgi.annotation.versioning.ConsumerType;

/** Hears everything that comes off the reading ring. */
@ConsumerType
public interface ReadingListener extends SignalListener {
    /** Called once for each queued bar. */
    void onReading(Reading reading);

    /** Called once for each accepted {@link RingBook#offerCheck}. */
    default void onCheck(TradeCheck check) {}
}
