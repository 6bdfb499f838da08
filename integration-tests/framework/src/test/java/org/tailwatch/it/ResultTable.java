package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.tailwatch.api.Reading;

/** Readings as numbers by column name, each under its time or day. A column with no number is left out of its row. */
record ResultTable(Map<String, Map<String, Double>> rows) {
    private static final Set<String> TEXT_COLUMNS = Set.of("time", "day", "status", "flags");
    // Whether these have a number depends on the bars that exceeded.
    private static final Set<String> OF_EXCEEDANCES = Set.of("mvar_score", "backtest_uniformity_p");
    private static final double RELATIVE_ERROR = 1e-9;
    // A number that should be 0 can come out as a rounding error of the others.
    private static final double ABSOLUTE_ERROR = 1e-15;

    // The release took log returns for profits. On the fixtures' prices that moves these figures by less than this.
    private static final Pattern CORRECTED =
            Pattern.compile("(var|es|volatility)_(bar|day)|contribution_.*|limit_day_use");
    private static final double CORRECTED_ERROR = 0.02;
    private static final double PROFIT_ERROR = 2_000;

    ResultTable() {
        this(new LinkedHashMap<>());
    }

    /** Reads a replay's readings.csv or days.csv. */
    static ResultTable read(Path csv) throws IOException {
        ResultTable table = new ResultTable();
        for (NamedCsvRecord row : Cli.rows(csv)) {
            Map<String, Double> numbers = new TreeMap<>();
            row.getFieldsAsMap().forEach((column, cell) -> {
                if (!TEXT_COLUMNS.contains(column) && !cell.isEmpty()) {
                    numbers.put(column, Double.valueOf(cell));
                }
            });
            table.rows.put(row.getField(0), numbers);
        }
        return table;
    }

    static boolean isClose(String column, double actual, double expected) {

        double tolerance = column.equals("pnl")
                ? PROFIT_ERROR
                : CORRECTED.matcher(column).matches() ? CORRECTED_ERROR * Math.abs(expected) : 0;
        return Math.abs(actual - expected) <= tolerance + RELATIVE_ERROR * Math.abs(expected) + ABSOLUTE_ERROR;
    }

    void add(String label, Reading reading) {
        Map<String, Double> numbers = new TreeMap<>();
        for (String column : reading.columns()) {
            if (reading.status(column).hasValue()) {
                numbers.put(column, reading.valueOr(column, Double.NaN));
            }
        }
        rows.put(label, numbers);
    }

    Map<String, Double> firstRow() {
        return rows.values().iterator().next();
    }

    /** Requires a number wherever the other table has one, and the same number in the columns that are compared. */
    void assertCovers(ResultTable expected, Predicate<String> isCompared) {
        assertThat(expected.firstRow().keySet()).anyMatch(isCompared);
        assertThat(List.copyOf(rows.keySet())).containsSequence(expected.rows.keySet());
        expected.rows.forEach((label, numbers) -> {
            Map<String, Double> actual = rows.get(label);
            assertThat(numbers.keySet())
                    .as("the numbers of " + label)
                    .filteredOn(column -> isCompared.test(column) || !OF_EXCEEDANCES.contains(column))
                    .allMatch(actual::containsKey);
            assertThat(numbers.keySet())
                    .filteredOn(isCompared)
                    .filteredOn(column -> !isClose(column, actual.get(column), numbers.get(column)))
                    .map(column -> column + " is " + actual.get(column) + ", not " + numbers.get(column))
                    .as(label)
                    .isEmpty();
        });
    }
}
