package org.tailwatch.host.input;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.host.error.BadInputException;

/**
 * A file's first rows, parted into what stands above the table and the table's own.
 *
 * @param width how many cells most rows have
 */
record Head(Path path, List<CsvRecord> above, List<CsvRecord> data, int width, int timeColumn) {
    private static final int MAX_ROWS = 2_000;
    private static final int MAX_CELLS = 50_000;
    private static final int FEWEST_ROWS = 40;

    static Head read(TextFile file, char separator) {
        List<CsvRecord> rows = new ArrayList<>();
        try (CsvRows csv = new CsvRows(file, separator, bytes -> {})) {
            long cells = 0;
            for (CsvRecord row = csv.next();
                    row != null && rows.size() < MAX_ROWS && (cells < MAX_CELLS || rows.size() < FEWEST_ROWS);
                    row = csv.next()) {
                rows.add(row);
                cells += row.getFieldCount();
            }
        }
        if (rows.isEmpty()) {
            throw new BadInputException(file.path() + ": the file is empty");
        }
        int widest = rows.stream().mapToInt(CsvRecord::getFieldCount).max().orElseThrow();
        if (widest < 2) {
            throw new BadInputException(file.path() + ", row " + rows.get(0).getStartingLineNumber()
                    + ": expected a time and prices, separated by commas, semicolons or tabs");
        }
        int timeColumn = findTimeColumn(file.path(), rows, widest);
        List<CsvRecord> timed =
                rows.stream().filter(row -> hasTime(row, timeColumn)).toList();
        int width = (int) StatUtils.max(StatUtils.mode(
                timed.stream().mapToDouble(CsvRecord::getFieldCount).toArray()));
        int start = findStart(rows, timeColumn, width);
        return new Head(file.path(), rows.subList(0, start), rows.subList(start, rows.size()), width, timeColumn);
    }

    static String cell(CsvRecord row, int column) {
        return column < row.getFieldCount() ? row.getField(column) : "";
    }

    /** The cells of a column that are not missing, in the rows that have a time. */
    List<String> filled(int column) {
        return data.stream()
                .filter(row -> row.getFieldCount() == width
                        && !Numbers.isMissing(cell(row, column))
                        && cell(row, timeColumn).chars().anyMatch(Character::isDigit))
                .map(row -> cell(row, column).strip())
                .toList();
    }

    private static boolean hasTime(CsvRecord row, int column) {
        return Stamps.isSpelledDate(cell(row, column)) || Stamps.isNumericDate(cell(row, column), true);
    }

    /** The first column of dates. One of numbers, which could be prices or volumes, has to lead or be headed as a time. */
    private static int findTimeColumn(Path path, List<CsvRecord> rows, int widest) {
        List<CsvRecord> some = rows.subList(0, Math.min(rows.size(), 5 * FEWEST_ROWS));
        List<CsvRecord> numeric = some.stream()
                .filter(row ->
                        row.getFields().stream().anyMatch(cell -> Numbers.isNumber(cell) || Stamps.isSpelledDate(cell)))
                .toList();
        if (numeric.isEmpty() && rows.size() == 1) {
            throw new BadInputException(path + ": there is a header but no prices");
        }
        for (int column = 0; column < widest; column++) {
            int at = column;
            boolean isHeaded = some.stream().anyMatch(row -> Headings.isTime(cell(row, at)));
            long dates = numeric.stream()
                    .map(row -> cell(row, at))
                    .filter(cell -> Stamps.isSpelledDate(cell)
                            || ((at == 0 || isHeaded) && Stamps.isNumericDate(cell, isHeaded)))
                    .count();
            if (dates > 0 && 2 * dates >= numeric.size()) {
                return column;
            }
        }
        CsvRecord example = numeric.isEmpty() ? rows.get(1) : numeric.get(0);
        throw new BadInputException(path + ", row " + example.getStartingLineNumber() + ": '"
                + BadInputException.shorten(example.getField(0))
                + "' is not a time such as 2025-01-31T09:35:00-05:00 or 2025-01-31, and no other column holds times");
    }

    /** A title may hold a date, so a row of another width does not begin the table while headings are still to come. */
    private static int findStart(List<CsvRecord> rows, int timeColumn, int width) {
        int start = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).getFieldCount() == width
                        && hasTime(rows.get(i), timeColumn)
                        && (i + 1 == rows.size()
                                || !Headings.isTime(cell(rows.get(i + 1), timeColumn))
                                || hasPrice(rows.get(i), timeColumn)))
                .findFirst()
                .orElse(0);
        // A row of prices with a bad time or a missing cell is the table's, and must be reported.
        while (start > 1
                && (hasTime(rows.get(start - 1), timeColumn)
                        || (hasPrice(rows.get(start - 1), timeColumn)
                                && rows.get(start - 2).getFieldCount() == width
                                && !Headings.isTime(cell(rows.get(start - 1), timeColumn))
                                && !Headings.isSymbol(rows.get(start - 1).getField(0))))) {
            start--;
        }
        return start;
    }

    private static boolean hasPrice(CsvRecord row, int timeColumn) {
        return IntStream.range(0, row.getFieldCount())
                .anyMatch(i -> i != timeColumn && Numbers.isNumber(row.getField(i)));
    }
}
