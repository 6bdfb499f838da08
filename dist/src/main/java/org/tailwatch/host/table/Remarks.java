package org.tailwatch.host.table;

import java.util.regex.Pattern;
import org.tailwatch.host.error.BadInputException;

/** The rows within a table that hold no data: a header that is repeated, units, totals and footnotes. */
public final class Remarks {
    private static final Pattern TOTALS = Pattern.compile(
            "(?iu)((grand |sub-?)?(totals?|sum|average|mean)|summe|gesamt|totale?|totaal|итого|合计|合計|总计|합계)\\W*");

    private Remarks() {}

    /** None of them has a time. */
    public static boolean isRemark(Row row, int timeColumn) {
        String time = row.cell(timeColumn);
        return !Numbers.startsWithDigit(time)
                && (isTotal(row)
                        || (!Stamps.isSpelledDate(time) && row.cells().stream().noneMatch(Numbers::isNumber)));
    }

    public static boolean isTotal(Row row) {
        return row.cells().stream().anyMatch(TOTALS.asMatchPredicate());
    }

    /** Tells the user that the row is not read. {@code kind} is what the other rows are. */
    public static void leaveOut(Table table, Row row, String kind) {
        table.warn("row " + row.line() + ", '"
                + BadInputException.shorten(String.join(" ", row.cells()).strip()) + "', is no " + kind
                + " and is left out");
    }
}
