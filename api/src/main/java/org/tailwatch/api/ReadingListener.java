package org.tailwatch.api;

import org.osgi.annotation.versioning.ConsumerType;

/** Hears everything that comes off the reading ring. */
@ConsumerType
public interface ReadingListener extends SignalListener {
    /** Called once for each queued bar. */
    void onReading(Reading reading);

    /** Called once for each check that was queued, and for each queued fill or cancellation that had to be refused. */
    default void onCheck(TradeCheck check) {}
}
