package org.tailwatch.host.input;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Numbers;

/**
 * Neighbouring columns that share a column of times, sorted by what they hold. Most files are one block.
 *
 * @param numeric the columns with numbers, or with nothing
 * @param text those with words, or with symbols of which only some are digits
 */
record Block(Head head, Header header, TimeColumns time, List<Integer> numeric, List<Integer> text) {
    /** Of the columns from {@code from} up to {@code to}. */
    static Block of(Head head, Header header, int dateColumn, int from, int to) {
        Block block = new Block(
                head,
                header,
                TimeColumns.find(head, header, dateColumn, from, to),
                new ArrayList<>(),
                new ArrayList<>());
        for (int column = from; column < to; column++) {
            if (column != dateColumn && column != block.time.clock() && !block.countsRows(column)) {
                String first = head.firstFilled(column);
                boolean isNumeric = first.isEmpty()
                        || Numbers.isNumber(first)
                        || head.filled(column).stream().anyMatch(Numbers::isNumber);
                (isNumeric && !block.mixesCodesAndNames(column) ? block.numeric : block.text).add(column);
            }
        }
        return block;
    }

    String heading(int column) {
        return header.heading(column);
    }

    Block without(int column) {
        return new Block(
                head,
                header,
                time,
                numeric.stream().filter(each -> each != column).toList(),
                text);
    }

    boolean timesRepeat() {
        return Head.repeat(head.wholeRows().stream().map(time::of).toList());
    }

    boolean holdsDigits(int column) {
        return Numbers.isDigits(Numbers.asCode(head.firstFilled(column)))
                && head.filled(column).stream().map(Numbers::asCode).allMatch(Numbers::isDigits);
    }

    /** As 7203 and 130A in Tokyo. A column of whole prices with a bad cell has neither such a heading nor times that repeat. */
    private boolean mixesCodesAndNames(int column) {
        String first = head.firstFilled(column);
        if (first.isEmpty() || (Numbers.isNumber(first) && !Numbers.isDigits(first)) || holdsDigits(column)) {
            return false;
        }
        List<String> others = head.filled(column).stream()
                .filter(cell -> !Numbers.isDigits(cell))
                .toList();
        return others.stream().noneMatch(Numbers::isNumber)
                && (Headings.isSymbol(heading(column))
                        || Headings.isIdentifier(heading(column))
                        || (Head.repeat(others) && timesRepeat()));
    }

    /** An empty column with no heading, or row numbers: before the time they may have gaps. */
    private boolean countsRows(int column) {
        if (!Headings.isCounter(heading(column))) {
            return false;
        }
        if (head.firstFilled(column).isEmpty()) {
            return heading(column).isBlank();
        }
        List<String> cells = head.filled(column);
        return cells.stream().allMatch(cell -> Numbers.isDigits(cell) && cell.length() <= 9)
                && !Head.repeat(cells)
                && (column < time.date()
                        || heading(column).startsWith("__index_level_")
                        || (cells.size() > 1
                                && IntStream.range(1, cells.size())
                                        .allMatch(i -> Math.abs(Integer.parseInt(cells.get(i))
                                                        - Integer.parseInt(cells.get(i - 1)))
                                                == 1)));
    }
}
