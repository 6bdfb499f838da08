package org.tailwatch.host.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table. A cell is text, or a number that the file stores as one and whose spelling is thus in no doubt. The
 * cells share one array, so that reading a price makes no string.
 */
public final class Row {
    private final long line;
    private final char[] chars;
    private final int[] ends;
    private final double @Nullable [] stored;

    private Row(long line, char[] chars, int[] ends, double @Nullable [] stored) {
        this.line = line;
        this.chars = chars;
        this.ends = ends;
        this.stored = stored;
    }

    /** From 1, as an editor or a spreadsheet numbers it. */
    public long line() {
        return line;
    }

    public int size() {
        return ends.length;
    }

    /** Without the spaces and control codes around it. A cell beyond the row's end is empty. */
    public String cell(int column) {
        if (column >= ends.length) {
            return "";
        }
        double number = storedNumber(column);
        if (Double.isNaN(number) || start(column) < ends[column]) {
            return new String(chars, start(column), ends[column] - start(column))
                    .trim()
                    .strip();
        }
        return Double.isInfinite(number)
                ? Double.toString(number)
                : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    public List<String> cells() {
        String[] cells = new String[ends.length];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = cell(i);
        }
        return List.of(cells);
    }

    public boolean isPercent(int column) {
        return hasText(column) && chars[ends[column] - 1] == '%';
    }

    /** With empty cells at its end, up to this many. */
    public Row widened(int size) {
        int[] wider = Arrays.copyOf(ends, Math.max(size, ends.length));
        Arrays.fill(wider, ends.length, wider.length, chars.length);
        return new Row(line, chars, wider, stored);
    }

    /** NaN for a cell of text. */
    double storedNumber(int column) {
        return stored == null || column >= stored.length ? Double.NaN : stored[column];
    }

    boolean hasText(int column) {
        return column < ends.length && start(column) < ends[column];
    }

    /** NaN unless the cell's text is a short number with no mark but this decimal one. */
    double shortNumber(int column, char mark) {
        return ExactDecimals.parse(chars, start(column), ends[column], mark);
    }

    boolean isBlank() {
        for (char each : chars) {
            if (!Character.isWhitespace(each)) {
                return false;
            }
        }
        return stored == null;
    }

    private int start(int column) {
        return column == 0 ? 0 : ends[column - 1];
    }

    /** Collects one row after another. */
    static final class Builder {
        private char[] chars = new char[256];
        private int[] ends = new int[32];
        private double[] stored = new double[32];
        private int length;
        private int size;
        private boolean hasStored;

        int size() {
            return size;
        }

        void add(char[] text, int offset, int count) {
            makeRoom(count);
            System.arraycopy(text, offset, chars, length, count);
            end(count, Double.NaN);
        }

        void add(String text) {
            add(text, Double.NaN);
        }

        /** NaN makes an empty cell. */
        void add(double number) {
            add("", number);
        }

        /** A stored number, and how it is shown. */
        void add(String text, double number) {
            makeRoom(text.length());
            text.getChars(0, text.length(), chars, length);
            hasStored |= !Double.isNaN(number);
            end(text.length(), number);
        }

        /** The next cell then begins another row. */
        Row build(long line) {
            Row row = new Row(
                    line,
                    Arrays.copyOf(chars, length),
                    Arrays.copyOf(ends, size),
                    hasStored ? Arrays.copyOf(stored, size) : null);
            length = 0;
            size = 0;
            hasStored = false;
            return row;
        }

        private void makeRoom(int count) {
            if (length + count > chars.length) {
                chars = Arrays.copyOf(chars, 2 * (length + count));
            }
            if (size == ends.length) {
                ends = Arrays.copyOf(ends, 2 * size);
                stored = Arrays.copyOf(stored, 2 * size);
            }
        }

        private void end(int count, double number) {
            length += count;
            stored[size] = number;
            ends[size++] = length;
        }
    }
}
