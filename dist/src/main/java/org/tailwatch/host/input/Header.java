package org.tailwatch.host.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Row;
import org.tailwatch.host.table.Stamps;

/** The row that names a file's columns, and the other rows above the table that might. */
record Header(Optional<Row> row, List<Row> others, List<String> headings) {
    private static final int FITS_THE_TABLE = 16;

    static Header find(Head head) {
        Long givenLine = head.body().table().file().hints().headerRow();
        List<Row> rows = head.above().stream()
                .filter(row -> row.cells().stream().skip(1).anyMatch(cell -> !cell.isEmpty()))
                .toList();
        Optional<Row> chosen = givenLine == null
                ? likeliest(head, rows)
                : Optional.of(head.above().stream()
                        .filter(row -> row.line() == givenLine)
                        .findFirst()
                        .orElseThrow(() -> head.body()
                                .mistake(rowOption(head, givenLine.toString()) + " is not a row above the prices")));
        List<Row> others = rows.stream()
                .filter(row -> row.size() <= head.width()
                        && chosen.filter(header -> header.line() == row.line()).isEmpty())
                .toList();
        return new Header(
                chosen,
                others,
                chosen.map(row -> unmerged(headingsOf(row, head), others)).orElse(List.of()));
    }

    String heading(int column) {
        return column < headings.size() ? headings.get(column) : "";
    }

    List<String> headingsOf(Block block) {
        return Stream.concat(block.numeric().stream(), block.text().stream())
                .sorted()
                .map(this::heading)
                .toList();
    }

    int widthOf(Head head) {
        return Math.max(head.width(), headings.size());
    }

    /** By their heading or their number. There is at least one. */
    List<Integer> columnsNamed(String name, Head head) {
        List<Integer> named = IntStream.range(0, widthOf(head))
                .filter(column -> heading(column).equalsIgnoreCase(name)
                        || String.valueOf(column + 1).equals(name))
                .boxed()
                .toList();
        if (named.isEmpty()) {
            throw mistake(head, "no column is named '" + name + "'");
        }
        return named;
    }

    /** A mistake in the columns, shown at the header, or else at the first row. */
    BadInputException mistake(Head head, String cause) {
        return head.body().mistake(row.orElse(head.body().firstRows().get(0)), cause);
    }

    private static String rowOption(Head head, String value) {
        return head.body().table().file().hints().option("header-row", value);
    }

    /** A workbook merges the cells of a heading such as Close that stands over several tickers, and keeps it in the first alone. */
    private static List<String> unmerged(List<String> headings, List<Row> others) {
        if (!headings.contains("") || !Headings.describeBars(headings)) {
            return headings;
        }
        List<String> whole = new ArrayList<>(headings);
        for (int column = 1; column < whole.size(); column++) {
            int at = column;
            if (whole.get(at).isEmpty()
                    && others.stream()
                            .anyMatch(row -> Headings.isSymbol(row.cell(0))
                                    && !row.cell(at).isEmpty())) {
                whole.set(at, whole.get(at - 1));
            }
        }
        return whole;
    }

    private static Optional<Row> likeliest(Head head, List<Row> rows) {
        if (rows.size() == 1 && rows.get(0).size() == head.width()) {
            return Optional.of(rows.get(0));
        }
        int best = rows.stream().mapToInt(row -> merit(row, head)).max().orElse(0);
        List<Row> equals = rows.stream()
                .filter(row -> merit(row, head) == best && best >= FITS_THE_TABLE)
                .toList();
        if (equals.size() > 1) {
            throw head.body()
                    .mistake("rows " + equals.get(0).line() + " and "
                            + equals.get(1).line() + " could each be the header; choose with " + rowOption(head, "N"));
        }
        return equals.stream().findFirst();
    }

    /** How much a row reads like names. Each sign outweighs all those after it. */
    private static int merit(Row row, Head head) {
        List<String> names =
                row.cells().stream().filter(name -> !name.isEmpty()).toList();
        boolean fits = row.size() == head.width()
                || (row.size() == head.width() - 1
                        && names.size() == row.size()
                        && names.stream().noneMatch(name -> name.matches("[\\d ]\\S*")));
        return (Headings.describeBars(names) ? 128 : 0)
                + (Headings.isTime(row.cell(head.timeColumn())) ? 64 : 0)
                + (row.size() == head.width() ? 32 : 0)
                + (fits ? FITS_THE_TABLE : 0)
                + (names.stream().noneMatch(name -> name.startsWith("(") || name.startsWith("[")) ? 8 : 0)
                + (Set.copyOf(names).size() >= head.width() - 1 ? 4 : 0)
                + (names.stream().noneMatch(Stamps::isSpelledDate) ? 2 : 0)
                + (Headings.isSurelyTime(row.cell(head.timeColumn())) ? 1 : 0);
    }

    private static List<String> headingsOf(Row row, Head head) {
        List<String> names = new ArrayList<>(row.cells());
        // R leaves out the heading of its row names.
        if (names.size() == head.width() - 1
                && head.timeColumn() <= 1
                && !Headings.isTime(row.cell(head.timeColumn()))
                && (head.timeColumn() == 0 || Headings.isTime(names.get(0)))) {
            names.add(0, "");
        }
        while (names.size() > head.width() && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        while (names.size() < head.width()) {
            if (!head.filled(names.size()).isEmpty()) {
                throw head.body()
                        .mistake(
                                row,
                                "the header has " + row.size() + " cells and the rows have " + head.width()
                                        + "; are decimal commas unquoted?");
            }
            names.add("");
        }
        return names;
    }
}
