package org.tailwatch.host.input;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Body;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Numbers;
import org.tailwatch.host.table.Row;
import org.tailwatch.host.table.Stamps;

/** Finds a price file's column of times, before it is known where its header is. */
final class TimeColumnFinder {
    private static final int SAMPLE_ROWS = 200;

    private final List<Row> rows;
    private final List<Row> data;

    private TimeColumnFinder(List<Row> all) {
        rows = all.subList(0, Math.min(all.size(), SAMPLE_ROWS));
        data = rows.stream()
                .filter(row -> IntStream.range(0, row.size())
                        .anyMatch(i -> Stamps.isSpelledDate(row.cell(i)) || Numbers.isNumber(row.cell(i))))
                .toList();
    }

    /** The first column of dates. Numbers could be volumes or codes, so they need a heading, or to lead, or to run in order. */
    static int find(Body table) {
        TimeColumnFinder finder = new TimeColumnFinder(table.firstRows());
        if (finder.data.isEmpty() && finder.rows.size() == 1) {
            throw table.mistake("there is a header but no prices");
        }
        int widest = finder.rows.stream().mapToInt(Row::size).max().orElseThrow();
        return Stream.<IntPredicate>of(
                        column -> finder.holdsDates(column) || (column == 0 && finder.countsTime(column)),
                        finder::countsTime,
                        column -> column == 0 && finder.mostly(column, cell -> Stamps.isNumericDate(cell, false)))
                .map(test -> IntStream.range(0, widest).filter(test).findFirst())
                .flatMapToInt(OptionalInt::stream)
                .findFirst()
                .orElseThrow(() -> {
                    Row example = finder.data.isEmpty() ? finder.rows.get(1) : finder.data.get(0);
                    return table.mistake(
                            example,
                            "'" + BadInputException.shorten(example.cell(0))
                                    + "' is not a time such as 2025-01-31T09:35:00-05:00 or 2025-01-31, and no other column holds times");
                });
    }

    private boolean holdsDates(int column) {
        return mostly(column, Stamps::isSpelledDate)
                || (isHeaded(column, Headings::isTime)
                        && mostly(column, cell -> Stamps.isSpelledDate(cell) || Stamps.isNumericDate(cell, true)));
    }

    /** Times rise or fall, but for a leap back at each new symbol. */
    private boolean countsTime(int column) {
        if (!mostly(column, cell -> Stamps.isNumericDate(cell, false))
                || isHeaded(column, name -> Headings.isVolume(name) || Headings.isIdentifier(name))) {
            return false;
        }
        List<String> cells = data.stream()
                .map(row -> row.cell(column))
                .filter(cell -> Stamps.isNumericDate(cell, false))
                .toList();
        int[] steps = IntStream.range(1, cells.size())
                .map(i -> Integer.signum(cells.get(i).compareTo(cells.get(i - 1))))
                .filter(step -> step != 0)
                .toArray();
        return 2 * Math.abs(IntStream.of(steps).sum()) >= steps.length;
    }

    private boolean isHeaded(int column, Predicate<String> isName) {
        return rows.stream()
                .map(row -> row.cell(column))
                .anyMatch(cell -> !Numbers.isDigits(cell) && isName.test(cell));
    }

    private boolean mostly(int column, Predicate<String> isTime) {
        long times = data.stream().map(row -> row.cell(column)).filter(isTime).count();
        return times > 0 && 2 * times >= data.size();
    }
}
