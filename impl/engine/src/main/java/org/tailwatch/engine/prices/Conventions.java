package org.tailwatch.engine.prices;

import org.tailwatch.engine.calendar.Venues;
import org.tailwatch.engine.config.DaySpec;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.Terms;
import org.tailwatch.engine.config.UniverseSpec;

/** All that a universe's keys say about reading its prices. It is built off the bar lane, and is immutable. */
public record Conventions(
        DaySpec days, Terms terms, Venues venues, int marketIndex, int staleBars, boolean refusesBadPrices) {
    public static Conventions of(UniverseSpec spec, Instruments instruments) {
        return new Conventions(
                spec.days(),
                new Terms(spec.settings(), instruments),
                new Venues(spec.venues(), instruments),
                instruments.marketIndex().orElse(Instruments.UNKNOWN),
                spec.staleBars(),
                spec.refusesBadPrices());
    }
}
