package org.tailwatch.engine.calendar;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.config.DaySpec;
import org.tailwatch.engine.config.Hours;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.VenueSpec;

/** Which exchange each instrument trades on, and when that is open. It is immutable. */
public final class Venues {
    private static final int NONE = -1;

    private final Hours[] hours;
    private final @Nullable ZoneOffsets[] zones;
    private final int[] venueOfPrice;
    private final boolean coversAll;

    public Venues(List<VenueSpec> specs, Instruments instruments) {
        hours = specs.stream().map(VenueSpec::hours).toArray(Hours[]::new);
        zones = new ZoneOffsets[hours.length];
        venueOfPrice = new int[instruments.priced().size()];
        Arrays.fill(venueOfPrice, NONE);
        for (int venue = 0; venue < hours.length; venue++) {
            ZoneId zone = specs.get(venue).zone();
            zones[venue] = zone == null ? null : new ZoneOffsets(zone);
            for (String symbol : specs.get(venue).symbols()) {
                int index = instruments.indexOfAnySymbol(symbol);
                if (index != Instruments.UNKNOWN) {
                    venueOfPrice[index] = venue;
                }
            }
        }
        coversAll = IntStream.of(venueOfPrice).allMatch(venue -> venue != NONE);
    }

    /** For the bar that the calendar has checked last. */
    public Session sessionOf(int index, TradingCalendar calendar) {
        int venue = venueOfPrice[index];
        return venue == NONE ? calendar.checkedSession() : calendar.checkedSession(hours[venue], zones[venue]);
    }

    /** Whether that bar can have no price at all. */
    public boolean areAllClosed(TradingCalendar calendar) {
        boolean allClosed = coversAll;
        for (int venue = 0; venue < hours.length && allClosed; venue++) {
            allClosed = calendar.checkedSession(hours[venue], zones[venue]) == Session.CLOSED;
        }
        return allClosed;
    }

    boolean areAllClosedAt(long timeMs, TradingCalendar calendar) {
        boolean allClosed = coversAll;
        for (int venue = 0; venue < hours.length && allClosed; venue++) {
            allClosed = Session.at(hours[venue], localMs(venue, timeMs, calendar), 1) == Session.CLOSED;
        }
        return allClosed;
    }

    /** Only declared hours count. */
    boolean isAnyOpenAt(long timeMs, TradingCalendar calendar) {
        for (int venue = 0; venue < hours.length; venue++) {
            long localMs = localMs(venue, timeMs, calendar);
            if (hours[venue].spansOn((int) Math.floorDiv(localMs, DaySpec.DAY_MS)).length > 0
                    && Session.at(hours[venue], localMs, 1) == Session.OPEN) {
                return true;
            }
        }
        return false;
    }

    private long localMs(int venue, long timeMs, TradingCalendar calendar) {
        ZoneOffsets zone = zones[venue];
        return zone == null ? calendar.localMs(timeMs) : timeMs + zone.offsetSeconds(timeMs) * 1000L;
    }
}
