package org.tailwatch.host.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tailwatch.host.table.Body;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Numbers;
import org.tailwatch.host.table.Row;
import org.tailwatch.host.table.Stamps;
import org.tailwatch.host.table.Table;

/** A price file's first rows, parted into what stands above the table and the table's own. */
final class Head {
    private final List<Row> above;
    private final Body body;
    private final int width;
    private final int timeColumn;
    private final List<Row> whole;
    private final Map<Integer, List<String>> filledByColumn = new HashMap<>();

    Head(Table table) {
        Body all = Body.of(table);
        List<Row> rows = all.firstRows();
        if (rows.isEmpty()) {
            throw all.mistake(table.sheet().isPresent() ? "the sheet is empty" : "the file is empty");
        }
        if (rows.stream().allMatch(row -> row.size() < 2)) {
            throw all.mistake(
                    rows.get(0),
                    "expected a time and prices"
                            + (table.text().isPresent() ? ", separated by commas, semicolons or tabs" : ""));
        }
        timeColumn = TimeColumnFinder.find(all);
        width = commonestWidth(rows);
        int start = findStart(rows);
        above = rows.subList(0, start);
        body = all.skipping(start);
        whole = body.firstRows().stream()
                .filter(row -> row.size() == width && hasDigit(row.cell(timeColumn)))
                .toList();
    }

    /** Whether many of them are the same as another. */
    static boolean repeat(List<String> cells) {
        return 4L * Set.copyOf(cells).size() < 3L * cells.size();
    }

    static boolean repeatsAny(List<String> cells) {
        return Set.copyOf(cells).size() < cells.size();
    }

    List<Row> above() {
        return above;
    }

    Body body() {
        return body;
    }

    /** The rows that have a time and all their cells. */
    List<Row> wholeRows() {
        return whole;
    }

    /** How many cells most rows have. */
    int width() {
        return width;
    }

    int timeColumn() {
        return timeColumn;
    }

    /** The cells of a column that are not missing, in the whole rows. */
    List<String> filled(int column) {
        return filledByColumn.computeIfAbsent(column, unused -> {
            List<String> cells = new ArrayList<>();
            for (Row row : whole) {
                String cell = row.cell(column);
                if (!Numbers.isMissing(cell)) {
                    cells.add(cell);
                }
            }
            return cells;
        });
    }

    /** Empty if there is none. It spares a wide file the making of every column's list. */
    String firstFilled(int column) {
        for (Row row : whole) {
            String cell = row.cell(column);
            if (!Numbers.isMissing(cell)) {
                return cell;
            }
        }
        return "";
    }

    private static boolean hasDigit(String cell) {
        return Numbers.startsWithDigit(cell) || cell.chars().anyMatch(Character::isDigit);
    }

    private boolean hasTime(Row row) {
        return Stamps.isSpelledDate(row.cell(timeColumn)) || Stamps.isNumericDate(row.cell(timeColumn), true);
    }

    /** Of equally common ones, the widest. */
    private int commonestWidth(List<Row> rows) {
        Map<Integer, Integer> counts = new TreeMap<>();
        rows.stream().filter(this::hasTime).forEach(row -> counts.merge(row.size(), 1, Integer::sum));
        return counts.entrySet().stream()
                .reduce((best, next) -> next.getValue() >= best.getValue() ? next : best)
                .orElseThrow()
                .getKey();
    }

    /** A title may hold a date, so the table does not begin at a row of another width, or while headings are still to come. */
    private int findStart(List<Row> rows) {
        int start = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).size() == width
                        && hasTime(rows.get(i))
                        && (hasPrice(rows.get(i)) || !isHeaderAhead(rows, i)))
                .findFirst()
                .orElse(0);
        // A row of prices with a bad time or a missing cell is the table's, and must be reported.
        while (start > 1
                && (hasTime(rows.get(start - 1))
                        || (hasPrice(rows.get(start - 1))
                                && rows.get(start - 2).size() == width
                                && !Headings.isTime(rows.get(start - 1).cell(timeColumn))
                                && !Headings.isSymbol(rows.get(start - 1).cell(0))))) {
            start--;
        }
        return start;
    }

    private boolean isHeaderAhead(List<Row> rows, int from) {
        return rows.subList(from + 1, rows.size()).stream()
                .takeWhile(row -> !(hasTime(row) && hasPrice(row)))
                .anyMatch(row -> !hasTime(row) && Headings.isTime(row.cell(timeColumn)));
    }

    private boolean hasPrice(Row row) {
        return IntStream.range(0, row.size()).anyMatch(i -> i != timeColumn && Numbers.isNumber(row.cell(i)));
    }
}
