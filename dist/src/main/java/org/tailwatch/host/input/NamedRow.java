package org.tailwatch.host.input;

import java.time.LocalDate;
import java.time.OffsetDateTime;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Row;
import org.tailwatch.host.table.Stamps;

/** One row of a {@link NamedTable}. A cell that cannot be read gives an {@link IllegalArgumentException}. */
record NamedRow(NamedTable table, Row row) {
    long line() {
        return row.line();
    }

    /** The file and the row, for a message. */
    String origin() {
        return table.name() + ", row " + line();
    }

    boolean has(String name) {
        return table.has(name);
    }

    boolean isFilled(String name) {
        return has(name) && !text(name).isEmpty();
    }

    String text(String name) {
        return row.cell(table.placeOf(name));
    }

    double number(String name) {
        return number(name, "the " + name);
    }

    double number(String name, String shownAs) {
        if (text(name).endsWith("%")) {
            throw new IllegalArgumentException(
                    shownAs + ", '" + BadInputException.shorten(text(name)) + "', is not a number such as 1234.56");
        }
        return table.numbers().parse(row, table.placeOf(name), shownAs);
    }

    /** 4% and 0.04 are the same. */
    double fraction(String name) {
        return table.numbers().parse(row, table.placeOf(name), "the " + name)
                / (text(name).endsWith("%") ? 100 : 1);
    }

    OffsetDateTime time(String name, long previousMs) {
        return table.stamps().parse(table.timeIn(row, name), previousMs, false);
    }

    boolean isDateAlone(String name) {
        return Stamps.isDateAlone(table.timeIn(row, name));
    }

    LocalDate date(String name) {
        return time(name, Long.MIN_VALUE).toLocalDate();
    }
}
