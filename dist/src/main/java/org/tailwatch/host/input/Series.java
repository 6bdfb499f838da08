package org.tailwatch.host.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tailwatch.host.table.Numbers;
import org.tailwatch.host.table.Row;
import org.tailwatch.host.table.Stamps;

/** The numbers of a file's first rows, by symbol and oldest first, so that a column can be known by how it moves. */
final class Series {
    private static final int SAMPLE_ROWS = 400;
    private static final double LONGEST_STEP_OF_A_PRICE = 0.15;

    private final List<Row> rows;
    private final int[] followers;
    private final Map<Integer, double[]> valuesByColumn = new HashMap<>();

    /** The symbols' column is {@link Layout#NONE} unless the file is long. */
    Series(Block block, Stamps stamps, int symbolColumn) {
        record Timed(Row row, String symbol, long timeMs) {}
        List<Timed> sorted = block.head().wholeRows().stream()
                .map(row -> new Timed(
                        row,
                        symbolColumn == Layout.NONE ? "" : row.cell(symbolColumn),
                        stamps.roughMs(block.time().of(row)).orElse(0)))
                .sorted(Comparator.comparing(Timed::symbol).thenComparingLong(Timed::timeMs))
                .limit(SAMPLE_ROWS)
                .toList();
        rows = sorted.stream().map(Timed::row).toList();
        followers = IntStream.range(1, sorted.size())
                .filter(i -> sorted.get(i).symbol().equals(sorted.get(i - 1).symbol()))
                .toArray();
    }

    /** NaN where a row has no number. */
    double[] values(int column) {
        return valuesByColumn.computeIfAbsent(column, unused -> {
            double[] points = read(column, Numbers.POINT);
            if (count(points) == points.length) {
                return points;
            }
            double[] commas = read(column, Numbers.COMMA);
            return count(commas) > count(points) ? commas : points;
        });
    }

    /** The rows that have a number in this column. */
    long count(int column) {
        return count(values(column));
    }

    /** How far one column lies from another's value in the row before, on average; 0 if no two rows tell. */
    double step(int column, int earlierColumn) {
        return step(values(column), values(earlierColumn));
    }

    double step(double[] values, double[] earlier) {
        return IntStream.of(followers)
                .mapToDouble(i -> Math.abs(values[i] - earlier[i - 1]))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    /** Whether it changes by more than any price does. */
    boolean leaps(int column) {
        return step(column, column) > LONGEST_STEP_OF_A_PRICE * mean(values(column));
    }

    /** One column less another, row by row. */
    double[] difference(int column, int other) {
        double[] first = values(column);
        double[] second = values(other);
        double[] differences = new double[first.length];
        Arrays.setAll(differences, i -> first[i] - second[i]);
        return differences;
    }

    static double mean(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
    }

    private static long count(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).count();
    }

    private double[] read(int column, Numbers spelling) {
        double[] values = new double[rows.size()];
        Arrays.setAll(values, i -> spelling.orNaN(rows.get(i), column));
        return values;
    }
}
