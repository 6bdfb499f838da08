package org.tailwatch.host.input;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Which columns of a price file hold what.
 *
 * @param clockColumn that of the time of day, if it has its own; otherwise {@link #NONE}
 * @param clockDigits 4 or 6, which a clock such as 935 had before a spreadsheet dropped its zeros
 * @param symbolColumn that of a long file's symbols; otherwise {@link #NONE}
 * @param prices each price column, by its symbol; a long file has one, under its heading
 * @param headings none if the file has no header
 */
record Layout(
        String kind,
        int width,
        int timeColumn,
        int clockColumn,
        int clockDigits,
        int symbolColumn,
        Map<String, Integer> prices,
        List<String> headings,
        boolean isNamedByFile) {
    static final int NONE = -1;
    static final Pattern MIDNIGHT = Pattern.compile("[T ]00:00(:00(\\.0+)?)?$");

    static String padded(String clock, int digits) {
        return clock.chars().allMatch(Character::isDigit) && !clock.isEmpty()
                ? "0".repeat(Math.max(0, digits - clock.length())) + clock
                : clock;
    }

    boolean isLong() {
        return symbolColumn != NONE;
    }

    String timeOf(CsvRecord row) {
        String date = Head.cell(row, timeColumn);
        return clockColumn == NONE
                ? date
                : MIDNIGHT.matcher(date.strip()).replaceFirst("") + " "
                        + padded(Head.cell(row, clockColumn).strip(), clockDigits);
    }

    /** The heading of the first price column. */
    String priceName() {
        return nameOf(prices.values().iterator().next());
    }

    /** For a person. */
    String nameOf(int column) {
        return headings.isEmpty() || headings.get(column).isEmpty() ? "column " + (column + 1) : headings.get(column);
    }

    /** For a file with one price. */
    Layout named(String symbol) {
        return new Layout(
                kind,
                width,
                timeColumn,
                clockColumn,
                clockDigits,
                symbolColumn,
                Map.of(symbol, prices.values().iterator().next()),
                headings,
                false);
    }
}
