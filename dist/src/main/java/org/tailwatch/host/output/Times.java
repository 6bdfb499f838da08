package org.tailwatch.host.output;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/** Formats times. */
public final class Times {
    private Times() {}

    /** ISO-8601 with seconds and a numeric offset. */
    public static String iso(long epochMs, int offsetSeconds) {
        String text = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                Instant.ofEpochMilli(epochMs).atOffset(ZoneOffset.ofTotalSeconds(offsetSeconds)));
        return offsetSeconds == 0 ? text.replace("Z", "+00:00") : text;
    }
}
