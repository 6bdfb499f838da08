package org.tailwatch.host.replay;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tailwatch.api.PriceAction;
import org.tailwatch.host.input.ChangeClock;
import org.tailwatch.host.input.Moment;
import org.tailwatch.host.input.PriceEvent;
import org.tailwatch.host.input.PriceRow;
import org.tailwatch.host.output.Times;

/**
 * Says which bar each split, dividend, roll and amendment is for, as the rows go by. A split whose own bar does not show it, while
 * a recent one did, has been declared late.
 */
final class EventDating {
    /** An event with its time as the engine is to have it. */
    record Dated(PriceEvent event, PriceAction action) {}

    private static final double SMALLEST_MOVE = 0.15;
    private static final double LARGEST_REST = 0.25;
    private static final long LATEST_MS = Duration.ofDays(45).toMillis();

    /** A large move of one price, in logs. */
    private static final class Move {
        final long endTimeMs;
        final double size;
        boolean isExplained;

        Move(long endTimeMs, double size) {
            this.endTimeMs = endTimeMs;
            this.size = size;
        }
    }

    private final ChangeClock clock;
    private final Consumer<String> warnings;
    private final Deque<PriceEvent> coming;
    private final List<Dated> due = new ArrayList<>();
    private final Map<Integer, Deque<Move>> movesByPlace = new HashMap<>();
    private final Map<LocalDate, Long> barsByDate = new HashMap<>();
    private double[] lastPrices = {};
    private long lastMs = Long.MIN_VALUE;

    EventDating(List<PriceEvent> events, ChangeClock clock, Consumer<String> warnings) {
        this.clock = clock;
        this.warnings = warnings;
        coming = new ArrayDeque<>(events);
    }

    /** Those that bear on the rows read so far. The caller removes what it has declared. */
    List<Dated> due() {
        return due;
    }

    /** Takes a row of the {@link Timeline}, and what finds a symbol's place in it. */
    void onRow(PriceRow row, Function<String, OptionalInt> placeOf) {
        if (coming.isEmpty() || row.prices().length == 0) {
            return;
        }
        noteMoves(row);
        while (!coming.isEmpty() && clock.bears(coming.element().moment(), row.endTimeMs(), row.offsetSeconds())) {
            PriceEvent event = coming.remove();
            due.add(new Dated(event, event.at(timeOf(event, row, placeOf.apply(event.symbol())))));
        }
        lastMs = Math.max(lastMs, row.endTimeMs());
        barsByDate.put(row.date(), row.endTimeMs());
    }

    private void noteMoves(PriceRow row) {
        lastPrices = Arrays.copyOf(lastPrices, row.prices().length);
        for (int place = 0; place < lastPrices.length; place++) {
            double price = row.prices()[place];
            double ratio = price / lastPrices[place];
            if (price > 0 && Double.isFinite(ratio) && Math.abs(ratio - 1) > SMALLEST_MOVE) {
                Deque<Move> moves = movesByPlace.computeIfAbsent(place, unused -> new ArrayDeque<>());
                moves.removeIf(move -> row.endTimeMs() - move.endTimeMs > LATEST_MS);
                moves.addFirst(new Move(row.endTimeMs(), StrictMath.log(ratio)));
            }
            lastPrices[place] = price > 0 ? price : lastPrices[place];
        }
    }

    private long timeOf(PriceEvent event, PriceRow row, OptionalInt place) {
        Moment bar = event.bar();
        if (bar != null && event.kind() == PriceAction.Kind.AMEND) {
            // A daily bar may be named by its date alone.
            return clock.isDaily() ? barsByDate.getOrDefault(clock.dateOf(bar), bar.timeMs()) : bar.timeMs();
        }
        if (bar != null) {
            return bar.timeMs() - 1;
        }
        long timeMs = event.moment().timeMs() - (event.moment().day() == null ? 0 : 1);
        long onTimeMs = Math.min(Math.max(timeMs, lastMs), row.endTimeMs() - 1);
        return event.kind() == PriceAction.Kind.SPLIT && place.isPresent()
                ? dateSplit(event, row, place.getAsInt()).orElse(onTimeMs)
                : onTimeMs;
    }

    private OptionalLong dateSplit(PriceEvent split, PriceRow row, int place) {
        double size = StrictMath.log(split.value());
        boolean hasPrice = row.prices()[place] > 0;
        for (Move move : movesByPlace.getOrDefault(place, new ArrayDeque<>())) {
            if (move.endTimeMs == row.endTimeMs() && Math.abs(move.size + size) < Math.abs(move.size)) {
                move.isExplained = true;
                return OptionalLong.empty();
            }
            if (Math.abs(move.size + size) < LARGEST_REST * Math.abs(size)
                    && row.endTimeMs() - move.endTimeMs <= LATEST_MS
                    && (hasPrice || !move.isExplained)) {
                move.isExplained = true;
                warnings.accept(split.origin() + ": the prices of " + split.symbol() + " show this split on the bar of "
                        + Times.iso(move.endTimeMs, row.offsetSeconds()) + ", so it is taken as declared late");
                return OptionalLong.of(move.endTimeMs - 1);
            }
        }
        return OptionalLong.empty();
    }
}
