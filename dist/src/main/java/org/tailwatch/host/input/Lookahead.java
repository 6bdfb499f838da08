package org.tailwatch.host.input;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Rows whose first ones can be studied before they are taken. */
final class Lookahead implements RowSource {
    private static final int MAX_ROWS = 2_000;

    private final RowSource source;
    private final Deque<PriceRow> ahead = new ArrayDeque<>();

    Lookahead(RowSource source) {
        this.source = source;
    }

    @Override
    public @Nullable PriceRow next() {
        return ahead.isEmpty() ? source.next() : ahead.remove();
    }

    @Nullable
    PriceRow peek() {
        return upTo(1).peekFirst();
    }

    Collection<PriceRow> firstRows() {
        return upTo(MAX_ROWS);
    }

    /** The most common gap among the first rows, and of equally common ones the shortest. */
    Optional<Duration> barLength() {
        long[] timesMs = firstRows().stream().mapToLong(PriceRow::endTimeMs).toArray();
        Map<Long, Integer> counts = new TreeMap<>();
        for (int i = 1; i < timesMs.length; i++) {
            if (timesMs[i] > timesMs[i - 1]) {
                counts.merge(timesMs[i] - timesMs[i - 1], 1, Integer::sum);
            }
        }
        return counts.entrySet().stream()
                .reduce((best, next) -> next.getValue() > best.getValue() ? next : best)
                .map(commonest -> Duration.ofMillis(commonest.getKey()));
    }

    private Deque<PriceRow> upTo(int count) {
        PriceRow row;
        while (ahead.size() < count && (row = source.next()) != null) {
            ahead.add(row);
        }
        return ahead;
    }
}
