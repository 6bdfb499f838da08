package org.tailwatch.host.input;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Numbers;
import org.tailwatch.host.table.Row;
import org.tailwatch.host.table.Stamps;

/**
 * Where a row has its time.
 *
 * @param clock the column of the time of day, if it has its own; otherwise {@link Layout#NONE}
 * @param clockDigits 4 or 6, which a clock such as 935 had before a spreadsheet dropped its zeros
 */
record TimeColumns(int date, int clock, int clockDigits) {
    private static final Pattern MIDNIGHT = Pattern.compile("[T ]00:00(:00(\\.0+)?)?$");
    private static final int SAMPLE_CELLS = 50;

    /** It looks for the clock among the columns from {@code from} up to {@code to}. */
    static TimeColumns find(Head head, Header header, int date, int from, int to) {
        List<String> dates = head.filled(date);
        boolean hasOwnClock = dates.stream()
                .limit(SAMPLE_CELLS)
                .map(TimeColumns::withoutMidnight)
                .anyMatch(cell -> cell.contains(":") || (cell.length() >= 9 && Numbers.isDigits(cell)));
        int clock = IntStream.range(from, to)
                .filter(column -> !hasOwnClock && column != date && isClock(head, header, column, date))
                .findFirst()
                .orElse(Layout.NONE);
        boolean hasSeconds = clock != Layout.NONE && head.filled(clock).stream().anyMatch(cell -> cell.length() > 4);
        return new TimeColumns(date, clock, hasSeconds ? 6 : 4);
    }

    static String withoutMidnight(String date) {
        return date.contains("00:00") ? MIDNIGHT.matcher(date).replaceFirst("") : date;
    }

    String of(Row row) {
        return clock == Layout.NONE
                ? row.cell(date)
                : (withoutMidnight(row.cell(date)) + " " + padded(row.cell(clock), clockDigits)).strip();
    }

    /** One of digits alone needs a heading, or else to follow dates that repeat. */
    private static boolean isClock(Head head, Header header, int column, int date) {
        String first = head.firstFilled(column);
        return !first.isEmpty()
                && (first.contains(":")
                        || Headings.isClock(header.heading(column))
                        || (header.row().isEmpty() && column == date + 1 && Head.repeat(head.filled(date))))
                && head.filled(column).stream()
                        .limit(SAMPLE_CELLS)
                        .allMatch(cell -> Stamps.isClock(padded(cell, 4)) || Stamps.isClock(padded(cell, 6)));
    }

    private static String padded(String clock, int digits) {
        return Numbers.isDigits(clock) ? "0".repeat(Math.max(0, digits - clock.length())) + clock : clock;
    }
}
