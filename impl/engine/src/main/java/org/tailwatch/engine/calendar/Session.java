package org.tailwatch.engine.calendar;

import org.tailwatch.engine.config.DaySpec;
import org.tailwatch.engine.config.Hours;

/** What the declared hours say of one bar. */
public enum Session {
    OPEN,

    /** It is a weekend, and no week was stated. A price that moves is taken, and one that does not is no halt. */
    LIKELY_CLOSED,

    CLOSED;

    /** For a bar that begins at this local time. A night's trading counts for its evening's date, unless it runs into the day. */
    static Session at(Hours hours, long localBeginMs, long lengthMs) {
        int date = (int) Math.floorDiv(localBeginMs, DaySpec.DAY_MS);
        if (hours.spansOn(date).length == 0) {
            return on(hours, date);
        }
        for (int day = date - 1; day <= date + 1; day++) {
            for (Hours.Span span : hours.spansOn(day)) {
                long startMs = (day - (span.endMs() > DaySpec.DAY_MS + Hours.DAWN_MS ? 1 : 0)) * DaySpec.DAY_MS
                        + span.startMs();
                if (localBeginMs + lengthMs > startMs && localBeginMs < startMs + span.lengthMs()) {
                    return on(hours, day);
                }
            }
        }
        return CLOSED;
    }

    /** For a whole day. */
    static Session on(Hours hours, int epochDay) {
        return hours.isClosedOn(epochDay) ? CLOSED : hours.isUsualDay(epochDay) ? OPEN : LIKELY_CLOSED;
    }
}
