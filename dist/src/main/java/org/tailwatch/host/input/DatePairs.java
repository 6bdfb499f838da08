package org.tailwatch.host.input;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Stamps;

/** Finds the further columns of dates in a file that gives each instrument its own, as a terminal's spreadsheet add-in does. */
final class DatePairs {
    private static final int SAMPLE_CELLS = 50;

    private DatePairs() {}

    /** Every column of dates or times, the file's first one included. */
    static List<Integer> dateColumns(Block all, int width) {
        return IntStream.range(0, width)
                .filter(column -> column == all.time().date() || holdsDates(all, column))
                .boxed()
                .toList();
    }

    /** One block for each column of dates; or none, if one of them has no numbers beside it or is a constant such as an expiry. */
    static List<Block> split(Block all, List<Integer> dates, int width) {
        Head head = all.head();
        boolean mayRepeat = all.time().clock() != Layout.NONE;
        if (dates.size() < 2 || (!mayRepeat && dates.stream().map(head::filled).anyMatch(Head::repeat))) {
            return List.of();
        }
        int last = dates.size() - 1;
        boolean datesLead = all.numeric().stream().anyMatch(column -> column > dates.get(last));
        int[] bounds = IntStream.rangeClosed(0, dates.size())
                .map(i -> i == 0 ? 0 : i > last ? width : datesLead ? dates.get(i) : dates.get(i - 1) + 1)
                .toArray();
        List<Block> blocks = IntStream.range(0, dates.size())
                .mapToObj(i -> Block.of(head, all.header(), dates.get(i), bounds[i], bounds[i + 1]))
                .toList();
        return blocks.stream().anyMatch(block -> block.numeric().isEmpty()) ? List.of() : blocks;
    }

    /** A count of days looks like a price, so it needs a heading, or mostly the values of the first column of dates. */
    private static boolean holdsDates(Block all, int column) {
        String first = all.head().firstFilled(column);
        boolean isSpelled = Stamps.isSpelledDate(first);
        if (!isSpelled && !Stamps.isNumericDate(first, true)) {
            return false;
        }
        List<String> cells =
                all.head().filled(column).stream().limit(SAMPLE_CELLS).toList();
        if (isSpelled || Headings.isSurelyTime(all.heading(column))) {
            return 2
                            * cells.stream()
                                    .filter(cell -> Stamps.isSpelledDate(cell) || Stamps.isNumericDate(cell, true))
                                    .count()
                    > cells.size();
        }
        Set<String> known = Set.copyOf(all.head().filled(all.time().date()));
        return !Head.repeat(cells) && 2 * cells.stream().filter(known::contains).count() > cells.size();
    }
}
