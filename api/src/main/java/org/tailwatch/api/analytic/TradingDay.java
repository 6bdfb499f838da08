package org.tailwatch.api.analytic;

import org.osgi.annotation.versioning.ProviderType;

/** A trading day that has just closed. Valid only during the call. */
@ProviderType
public interface TradingDay {
    /** The date, as for {@link java.time.LocalDate#ofEpochDay}. */
    int epochDay();

    /** When its last bar ended, in milliseconds since the epoch. */
    long endTimeMs();

    /** How many of its bars counted toward intraday estimates. */
    int returnCount();

    /** The most common count among the days so far, this one included. A day with fewer returns is short. */
    int usualReturnCount();
}
