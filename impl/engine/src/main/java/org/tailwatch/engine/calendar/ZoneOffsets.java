package org.tailwatch.engine.calendar;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A zone's offsets as a table, because {@link ZoneRules#getOffset(Instant)} allocates. */
final class ZoneOffsets {
    static final long EARLIEST_MS = Instant.parse("1800-01-01T00:00:00Z").toEpochMilli();
    static final long LATEST_MS = Instant.parse("2200-01-01T00:00:00Z").toEpochMilli() - 1;

    private final long[] startsMs;
    private final int[] offsetsSeconds;
    // Only a hint, so threads may share it.
    private int cursor;

    ZoneOffsets(ZoneId zone) {
        ZoneRules rules = zone.getRules();
        LongStream.Builder starts = LongStream.builder().add(Long.MIN_VALUE);
        IntStream.Builder offsets = IntStream.builder()
                .add(rules.getOffset(Instant.ofEpochMilli(EARLIEST_MS)).getTotalSeconds());
        ZoneOffsetTransition next = rules.nextTransition(Instant.ofEpochMilli(EARLIEST_MS));
        while (next != null && next.getInstant().toEpochMilli() <= LATEST_MS) {
            starts.add(next.getInstant().toEpochMilli());
            offsets.add(next.getOffsetAfter().getTotalSeconds());
            next = rules.nextTransition(next.getInstant());
        }
        startsMs = starts.build().toArray();
        offsetsSeconds = offsets.build().toArray();
    }

    /** Constant time for a time near the last one asked about. */
    int offsetSeconds(long timeMs) {
        int at = cursor;
        while (timeMs < startsMs[at]) {
            at--;
        }
        while (at + 1 < startsMs.length && timeMs >= startsMs[at + 1]) {
            at++;
        }
        cursor = at;
        return offsetsSeconds[at];
    }
}
