package org.tailwatch.host.input;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;

/** The row that names a file's columns, and the other rows above the table that might. */
record Header(Optional<CsvRecord> row, List<CsvRecord> others, List<String> headings) {
    private static final int FITS_THE_TABLE = 4;

    static Header find(Head head, @Nullable Long givenLine) {
        List<CsvRecord> rows = head.above().stream()
                .filter(row -> row.getFields().stream().skip(1).anyMatch(cell -> !cell.isBlank()))
                .toList();
        Optional<CsvRecord> chosen = givenLine == null
                ? likeliest(head, rows)
                : Optional.of(head.above().stream()
                        .filter(row -> row.getStartingLineNumber() == givenLine)
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
                                head.path() + ": --header-row " + givenLine + " is not a row above the prices")));
        return new Header(
                chosen,
                rows.stream()
                        .filter(row -> row != chosen.orElse(null) && row.getFieldCount() == head.width())
                        .toList(),
                chosen.map(row -> headingsOf(row, head)).orElse(List.of()));
    }

    String heading(int column) {
        return column < headings.size() ? headings.get(column) : "";
    }

    private static Optional<CsvRecord> likeliest(Head head, List<CsvRecord> rows) {
        int best = rows.stream().mapToInt(row -> merit(row, head)).max().orElse(0);
        List<CsvRecord> equals = rows.stream()
                .filter(row -> merit(row, head) == best && best >= FITS_THE_TABLE)
                .toList();
        if (equals.size() > 1) {
            throw new BadInputException(head.path() + ": rows " + equals.get(0).getStartingLineNumber() + " and "
                    + equals.get(1).getStartingLineNumber() + " could each be the header; choose with --header-row");
        }
        return equals.stream().findFirst();
    }

    /** How much a row reads like names. Each sign outweighs all those after it. */
    private static int merit(CsvRecord row, Head head) {
        List<String> names = row.getFields().stream()
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        boolean fits = row.getFieldCount() == head.width()
                || (row.getFieldCount() == head.width() - 1
                        && names.size() == row.getFieldCount()
                        && names.stream().noneMatch(name -> name.matches("[\\d ]\\S*")));
        return (Headings.describeBars(names) ? 32 : 0)
                + (Headings.isTime(Head.cell(row, head.timeColumn())) ? 16 : 0)
                + (row.getFieldCount() == head.width() ? 8 : 0)
                + (fits ? FITS_THE_TABLE : 0)
                + (names.stream().noneMatch(name -> name.startsWith("(") || name.startsWith("[")) ? 2 : 0)
                + (Set.copyOf(names).size() >= head.width() - 1 ? 1 : 0);
    }

    private static List<String> headingsOf(CsvRecord row, Head head) {
        List<String> names =
                new ArrayList<>(row.getFields().stream().map(String::strip).toList());
        // R leaves out the heading of its row names.
        if (names.size() == head.width() - 1
                && head.timeColumn() <= 1
                && !Headings.isTime(Head.cell(row, head.timeColumn()))
                && (head.timeColumn() == 0 || Headings.isTime(names.get(0)))) {
            names.add(0, "");
        }
        while (names.size() > head.width() && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        while (names.size() < head.width()) {
            if (!head.filled(names.size()).isEmpty()) {
                throw new BadInputException(
                        head.path() + ", row " + row.getStartingLineNumber() + ": the header has " + row.getFieldCount()
                                + " cells and the rows have " + head.width() + "; are decimal commas unquoted?");
            }
            names.add("");
        }
        return names;
    }
}
