package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tailwatch.host.error.BadInputException;

/** Columns of a daily file that need not be prices, such as realized variances. A day that lacks one is left out. */
public record DailyColumns(String source, List<LocalDate> dates, Map<String, double[]> columns) {

    /** Reads and closes the input, whose instruments are the columns. */
    public static DailyColumns read(PriceInput input) {
        List<LocalDate> dates = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        int width = input.instruments().size();
        try (input) {
            LocalDate previous = LocalDate.MIN;
            for (PriceRow row = input.feed().next();
                    row != null;
                    row = input.feed().next()) {
                LocalDate date = row.date();
                if (!date.isAfter(previous) || row.prices().length < width) {
                    throw new BadInputException(
                            row.file() + ", row " + row.line() + ": expected one whole row for each day, oldest first");
                }
                previous = date;
                if (!date.isBefore(input.from())
                        && !date.isAfter(input.to())
                        && Arrays.stream(row.prices(), 0, width).noneMatch(Double::isNaN)) {
                    dates.add(date);
                    rows.add(row.prices());
                }
            }
        }
        if (rows.isEmpty()) {
            throw input.noBars();
        }
        Map<String, double[]> columns = new LinkedHashMap<>();
        IntStream.range(0, width)
                .forEach(i -> columns.put(
                        input.instruments().get(i),
                        rows.stream().mapToDouble(row -> row[i]).toArray()));
        return new DailyColumns(input.feed().name(), dates, columns);
    }

    public double[] column(String name) {
        return requireNonNull(columns.get(name));
    }
}
