package org.tailwatch.host.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Rows of cells, printed in aligned columns. */
public final class Table {
    private static final int SHOWN_DIGITS = 5;

    private final List<String> header;
    private final List<List<String>> rows = new ArrayList<>();

    /** With no header it is a list of labels and values. A table with no rows prints nothing. */
    public Table(String... header) {
        this.header = List.of(header);
    }

    /** Adds a row. A null is shown as a dash. */
    public Table row(@Nullable Object... cells) {
        rows.add(Arrays.stream(cells).map(Table::text).toList());
        return this;
    }

    /** A number to so many decimals, or a dash for a missing one. */
    public static String fixed(@Nullable Double value, int decimals) {
        return value == null || !Double.isFinite(value)
                ? "-"
                : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    String render() {
        if (rows.isEmpty()) {
            return "";
        }
        List<List<String>> lines = new ArrayList<>(rows);
        if (!header.isEmpty()) {
            lines.add(0, header);
        }
        int[] widths = new int[lines.stream().mapToInt(List::size).max().orElseThrow()];
        for (List<String> line : lines) {
            for (int column = 0; column < line.size(); column++) {
                widths[column] = Math.max(widths[column], line.get(column).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            StringBuilder padded = new StringBuilder();
            for (int column = 0; column < line.size(); column++) {
                padded.append(line.get(column))
                        .append(" ".repeat(widths[column] - line.get(column).length() + 2));
            }
            text.append(padded.toString().stripTrailing()).append(System.lineSeparator());
        }
        return text.toString();
    }

    private static String text(@Nullable Object cell) {
        if (cell == null) {
            return "-";
        }
        if (cell instanceof Boolean flag) {
            return flag ? "yes" : "no";
        }
        return cell instanceof Double number
                ? Double.isFinite(number) ? Decimals.format(number, SHOWN_DIGITS) : "-"
                : Console.printable(cell.toString());
    }
}
