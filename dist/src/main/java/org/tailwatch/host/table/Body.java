package org.tailwatch.host.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tailwatch.host.error.BadInputException;

/**
 * A table from one of its rows on, with its first rows at hand. Most questions about a file are answered from those, and only a
 * doubt costs a pass over the rest.
 *
 * @param isWhole whether the table has no further rows
 */
public record Body(Table table, List<Row> firstRows, boolean isWhole) {
    private static final int MAX_ROWS = 2_000;
    private static final int MAX_CELLS = 50_000;
    private static final int FEWEST_ROWS = 40;

    /** From its very first row. The rows of a sheet are made equally long. */
    public static Body of(Table table) {
        List<Row> first = new ArrayList<>();
        try (Rows rows = table.open(bytes -> {})) {
            long cells = 0;
            int widest = 0;
            Row row = rows.next();
            for (;
                    row != null && first.size() < MAX_ROWS && (cells < MAX_CELLS || first.size() < FEWEST_ROWS);
                    row = rows.next()) {
                first.add(row);
                cells += row.size();
                widest = Math.max(widest, row.size());
            }
            int width = widest;
            if (table.text().isEmpty()) {
                first.replaceAll(each -> each.widened(width));
            }
            return new Body(table, first, row == null);
        }
    }

    public Body skipping(int rows) {
        return new Body(table, firstRows.subList(rows, firstRows.size()), isWhole);
    }

    /** The first evidence that any row gives. */
    public <T> Optional<T> search(Function<Row, Optional<T>> evidence) {
        Optional<T> found =
                firstRows.stream().map(evidence).flatMap(Optional::stream).findFirst();
        if (found.isPresent() || isWhole || firstRows.isEmpty()) {
            return found;
        }
        long lastSeen = firstRows.get(firstRows.size() - 1).line();
        try (Rows rows = table.open(bytes -> {})) {
            for (Row row = rows.next(); row != null && found.isEmpty(); row = rows.next()) {
                found = row.line() > lastSeen ? evidence.apply(row) : found;
            }
        }
        return found;
    }

    public void warn(String note) {
        table.warn(note);
    }

    public BadInputException mistake(String cause) {
        return new BadInputException(table.name() + ": " + cause);
    }

    public BadInputException mistake(Row row, String cause) {
        return new BadInputException(table.name() + ", row " + row.line() + ": " + cause);
    }
}
