package org.tailwatch.host.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Knows a bar by its numbers, whatever their order and the language of their headings. The high and the low enclose the open and
 * the close, and of those two the open is the one that stays near the other's value of the row before.
 */
final class BarShape {
    // A bar's range is about the size of a move from close to close. That of unrelated instruments is far larger.
    private static final double WIDEST_RANGE_IN_MOVES = 20;
    private static final double USUAL_RANGE_IN_MOVES = 5;
    private static final double MOST_GAP_IN_MOVES = 0.9;
    private static final double MOST_FAULTY_ROWS = 0.05;
    private static final int MOST_COLUMNS = 16;
    private static final int FEWEST_ROWS_WITHOUT_HEADINGS = 5;
    private static final int FEWEST_ROWS_TO_OVERRULE_HEADINGS = 10;
    private static final int MANY_ROWS = 30;

    private record Ends(int open, int close) {}

    private final Series series;
    private final List<Integer> columns;
    private final boolean isHeaded;

    BarShape(Block block, Series series) {
        this.series = series;
        columns = block.numeric();
        isHeaded = block.header().row().isPresent();
    }

    /** The column of the close, if the numbers are surely a bar's. */
    Optional<Integer> close() {
        if (columns.size() < 4) {
            return Optional.empty();
        }
        return allEnds()
                .filter(this::opensNearLastClose)
                .filter(ends -> isEnclosed(ends, WIDEST_RANGE_IN_MOVES, MOST_FAULTY_ROWS))
                .min(Comparator.comparingDouble(this::gapInMoves))
                .map(Ends::close)
                .or(() -> Optional.of(columns.get(3)).filter(unused -> isInUsualOrder()));
    }

    /** Whether they are a bar's, though the numbers do not tell its open from its close. */
    boolean isUndecided() {
        return columns.size() >= 4
                && allEnds()
                        .anyMatch(ends -> movesAsPrice(ends.close())
                                && oftenRises(ends.open(), ends.close())
                                && oftenRises(ends.close(), ends.open())
                                && isEnclosed(ends, USUAL_RANGE_IN_MOVES, 0));
    }

    /** Whether a column keeps between two others that are close by, as in a bar with no open. */
    boolean hasRange() {
        return columns.size() <= MOST_COLUMNS
                && columns.stream()
                        .anyMatch(column ->
                                movesAsPrice(column) && isEnclosed(new Ends(column, column), USUAL_RANGE_IN_MOVES, 0));
    }

    /** Measures of one variance enclose each other too, but they leap from day to day. */
    private boolean movesAsPrice(int column) {
        return series.count(column) >= MANY_ROWS && !series.leaps(column);
    }

    private Stream<Ends> allEnds() {
        return columns.size() > MOST_COLUMNS
                ? Stream.empty()
                : columns.stream()
                        .flatMap(open -> columns.stream()
                                .filter(close -> !close.equals(open))
                                .map(close -> new Ends(open, close)));
    }

    /** Open, high, low, close: so usual that the enclosing alone is enough. */
    private boolean isInUsualOrder() {
        Ends ends = new Ends(columns.get(0), columns.get(3));
        int high = columns.get(1);
        int low = columns.get(2);
        double range = Series.mean(series.difference(high, low));
        return (!isHeaded || (series.count(ends.close()) >= FEWEST_ROWS_TO_OVERRULE_HEADINGS && range > 0))
                && (series.count(ends.close()) == 1 || range <= WIDEST_RANGE_IN_MOVES * move(ends))
                && encloses(high, low, ends, isHeaded ? 0 : MOST_FAULTY_ROWS);
    }

    private boolean opensNearLastClose(Ends ends) {
        long rows = series.count(ends.close());
        double gap = series.step(ends.open(), ends.close());
        // Chance can mislead a few rows, so they have to be clearer.
        double margin = rows >= MANY_ROWS ? 0.8 : 0.5;
        return rows >= (isHeaded ? FEWEST_ROWS_TO_OVERRULE_HEADINGS : FEWEST_ROWS_WITHOUT_HEADINGS)
                && gap < MOST_GAP_IN_MOVES * move(ends)
                && gap < margin * series.step(ends.close(), ends.open());
    }

    private double gapInMoves(Ends ends) {
        return series.step(ends.open(), ends.close()) / move(ends);
    }

    private double move(Ends ends) {
        return series.step(ends.close(), ends.close());
    }

    private boolean oftenRises(int from, int to) {
        return 5
                        * Arrays.stream(series.difference(to, from))
                                .filter(rise -> rise > 0)
                                .count()
                >= series.count(to);
    }

    private boolean isEnclosed(Ends ends, double widestRangeInMoves, double faultyShare) {
        List<Integer> others = columns.stream()
                .filter(column -> column != ends.open() && column != ends.close())
                .toList();
        for (int high : others) {
            for (int low : others) {
                if (high != low && encloses(high, low, ends, faultyShare)) {
                    double range = Series.mean(series.difference(high, low));
                    if (range > 0 && range <= widestRangeInMoves * move(ends)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean encloses(int high, int low, Ends ends, double faultyShare) {
        double[] highs = series.values(high);
        double[] lows = series.values(low);
        double[] opens = series.values(ends.open());
        double[] closes = series.values(ends.close());
        int whole = 0;
        int faulty = 0;
        for (int i = 0; i < highs.length && faulty <= faultyShare * highs.length; i++) {
            if (!Double.isNaN(highs[i] + lows[i] + opens[i] + closes[i])) {
                whole++;
                faulty += highs[i] < Math.max(opens[i], closes[i]) || lows[i] > Math.min(opens[i], closes[i]) ? 1 : 0;
            }
        }
        return whole > 0 && faulty <= faultyShare * whole;
    }
}
