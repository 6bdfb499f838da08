package org.tailwatch.host.replay;

import java.util.Locale;
import org.tailwatch.api.Reading;

/** A running backtest: how often a forecast was there to judge, and how often it was exceeded. */
record Exceedances(long observations, long exceedances) {
    static final Exceedances NONE = new Exceedances(0, 0);

    /** Counts one more reading, if its flag has a value. */
    Exceedances with(Reading reading, String flagColumn) {
        return reading.status(flagColumn).hasValue()
                ? new Exceedances(observations + 1, exceedances + (long) reading.valueOr(flagColumn, 0))
                : this;
    }

    String describe(String units) {
        return observations == 0
                ? "no forecast yet"
                : String.format(
                        Locale.ROOT,
                        "on %d of %d %s (%.2f%%)",
                        exceedances,
                        observations,
                        units,
                        100.0 * exceedances / observations);
    }
}
