package org.tailwatch.host.input;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.List;
import java.util.Map;

/**
 * Which columns of a price file hold what.
 *
 * @param clockColumn that of the time of day, if it has its own; otherwise {@link #NONE}
 * @param symbolColumn that of a long file's symbols; otherwise {@link #NONE}
 * @param prices each price column, by its symbol; a long file has one, under its heading
 * @param headings none if the file has no header
 */
record Layout(
        String kind,
        int width,
        int timeColumn,
        int clockColumn,
        int symbolColumn,
        Map<String, Integer> prices,
        List<String> headings) {
    static final int NONE = -1;

    boolean isLong() {
        return symbolColumn != NONE;
    }

    String timeOf(CsvRecord row) {
        return clockColumn == NONE
                ? Head.cell(row, timeColumn)
                : Head.cell(row, timeColumn).strip() + " " + Stamps.padClock(Head.cell(row, clockColumn));
    }

    /** For a person. */
    String nameOf(int column) {
        return headings.isEmpty() || headings.get(column).isEmpty() ? "column " + (column + 1) : headings.get(column);
    }
}
