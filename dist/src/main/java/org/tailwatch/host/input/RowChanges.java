package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** What the options can do to a stream of rows. A row with the wrong number of cells always passes, for the book to refuse. */
final class RowChanges {
    private static final long DAY_MS = Duration.ofDays(1).toMillis();
    private static final double FIRST_PRICE = 100;

    private RowChanges() {}

    static boolean isDaily(Duration bar) {
        return bar.toHours() >= 20;
    }

    /** Daily files that are stamped at different times of day, as those of two exchanges are, go by their own dates. */
    static List<Lookahead> alignedByDate(List<Lookahead> files, ZoneId zone) {
        if (files.size() < 2
                || !files.stream()
                        .allMatch(file ->
                                file.barLength().filter(RowChanges::isDaily).isPresent())) {
            return files;
        }
        List<Set<Long>> clocks = files.stream()
                .map(file -> file.firstRows().stream()
                        .map(row -> Math.floorMod(row.endTimeMs(), DAY_MS))
                        .collect(Collectors.toSet()))
                .toList();
        return clocks.stream().noneMatch(own -> Collections.disjoint(own, clocks.get(0)))
                ? files
                : files.stream()
                        .map(file -> new Lookahead(() -> {
                            PriceRow row = file.next();
                            if (row == null) {
                                return null;
                            }
                            ZonedDateTime start = row.date().atStartOfDay(zone);
                            return new PriceRow(
                                    row.file(),
                                    row.line(),
                                    start.toInstant().toEpochMilli(),
                                    start.getOffset().getTotalSeconds(),
                                    row.prices());
                        }))
                        .toList();
    }

    /** From a file's own prices to these places among all, with NaN in the others. */
    static RowSource spread(RowSource rows, int[] places, int width) {
        return () -> {
            PriceRow row = rows.next();
            if (row == null || row.prices().length == 0 || places.length == width) {
                return row;
            }
            double[] prices = PriceRow.missing(width);
            for (int i = 0; i < places.length; i++) {
                prices[places[i]] = row.prices()[i];
            }
            return row.withPrices(prices);
        };
    }

    /** One row for each time. */
    static RowSource withoutDuplicates(RowSource source, List<String> symbols, Merging merging) {
        Lookahead rows = new Lookahead(source);
        return () -> {
            PriceRow row = rows.next();
            for (PriceRow next = rows.peek();
                    row != null && next != null && next.endTimeMs() == row.endTimeMs();
                    next = rows.peek()) {
                row = merging.merge(row, requireNonNull(rows.next()), symbols);
            }
            return row;
        };
    }

    /** From stamps that mark a bar's start. A daily bar keeps its date. */
    static RowSource endStamped(RowSource rows, Duration bar) {
        long shiftMs = isDaily(bar) ? 0 : bar.toMillis();
        return () -> {
            PriceRow row = rows.next();
            return row == null ? null : row.at(row.endTimeMs() + shiftMs);
        };
    }

    /** Prices that begin at 100, one bar before the first return. */
    static RowSource compounded(Lookahead rows, int width, ReadOptions.Values kind) {
        long barMs = rows.barLength().orElse(Duration.ofDays(1)).toMillis();
        double[] prices = DoubleStream.generate(() -> FIRST_PRICE).limit(width).toArray();
        Deque<PriceRow> start = new ArrayDeque<>();
        Optional.ofNullable(rows.peek())
                .ifPresent(
                        first -> start.add(first.at(first.endTimeMs() - barMs).withPrices(prices.clone())));
        return () -> {
            if (!start.isEmpty()) {
                return start.remove();
            }
            PriceRow row = rows.next();
            for (int i = 0; row != null && i < row.prices().length; i++) {
                double value = row.prices()[i];
                if (!Double.isNaN(value)) {
                    prices[i] *= kind == ReadOptions.Values.LOG
                            ? StrictMath.exp(value)
                            : 1 + (kind == ReadOptions.Values.PERCENT ? value / 100 : value);
                    row.prices()[i] = prices[i];
                }
            }
            return row;
        };
    }
}
