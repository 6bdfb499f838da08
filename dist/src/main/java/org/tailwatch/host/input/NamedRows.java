package org.tailwatch.host.input;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.tailwatch.host.error.BadInputException;

/** The rows of a small file whose columns go by name, in any order and letter case. */
final class NamedRows {
    private final Path file;
    private final List<String> names;
    private final CsvRecord row;

    private NamedRows(Path file, List<String> names, CsvRecord row) {
        this.file = file;
        this.names = names;
        this.row = row;
    }

    /** An {@link IllegalArgumentException} of the consumer becomes bad input in that row. */
    static void read(Path file, List<String> needed, Consumer<NamedRows> consumer) {
        read(file, needed, List.of(), consumer);
    }

    /** The same, for a file that needs at least one of some further columns. */
    static void read(Path file, List<String> needed, List<String> choices, Consumer<NamedRows> consumer) {
        TextFile text = TextFile.of(file, null);
        try (CsvRows rows = new CsvRows(text, CsvRows.separatorOf(text), bytes -> {})) {
            CsvRecord header = rows.next();
            List<String> names = header == null
                    ? List.of()
                    : header.getFields().stream()
                            .map(name -> name.strip().toLowerCase(Locale.ROOT))
                            .toList();
            if (!names.containsAll(needed) || (!choices.isEmpty() && Collections.disjoint(names, choices))) {
                throw rows.mistake("expected the header " + String.join(",", needed)
                        + (choices.isEmpty() ? "" : "," + String.join(" or ", choices)));
            }
            for (CsvRecord row = rows.next(); row != null; row = rows.next()) {
                if (row.getFieldCount() != names.size()) {
                    throw rows.mistake("expected " + names.size() + " cells, and found " + row.getFieldCount());
                }
                try {
                    consumer.accept(new NamedRows(file, names, row));
                } catch (IllegalArgumentException | ArithmeticException e) {
                    throw rows.mistake(String.valueOf(e.getMessage()));
                }
            }
        }
    }

    long line() {
        return row.getStartingLineNumber();
    }

    /** The file and the row, for a message. */
    String origin() {
        return file + ", row " + line();
    }

    boolean has(String name) {
        return names.contains(name);
    }

    boolean isFilled(String name) {
        return has(name) && !text(name).isEmpty();
    }

    String text(String name) {
        return row.getField(names.indexOf(name)).strip();
    }

    double number(String name) {
        return number(name, "the " + name);
    }

    /** Nothing here shows what a lone comma means, so none is taken. */
    double number(String name, String shownAs) {
        if (text(name).endsWith("%") || (text(name).contains(",") && !text(name).contains("."))) {
            throw new IllegalArgumentException(
                    shownAs + ", '" + BadInputException.shorten(text(name)) + "', is not a number such as 1234.56");
        }
        return Numbers.POINT.parse(text(name), shownAs);
    }

    OffsetDateTime time(String name, ZoneId zone, long previousMs) {
        if (Stamps.orderMarkOf(text(name)).isPresent()) {
            throw new IllegalArgumentException("write '" + text(name) + "' with its year first");
        }
        return new Stamps(zone, null, false).parse(text(name), previousMs, false);
    }

    LocalDate date(String name) {
        return time(name, ZoneOffset.UTC, Long.MIN_VALUE).toLocalDate();
    }
}
