package org.tailwatch.host.input;

import java.time.ZoneId;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tailwatch.host.table.DecimalFinder;
import org.tailwatch.host.table.Numbers;
import org.tailwatch.host.table.Row;
import org.tailwatch.host.table.Rows;
import org.tailwatch.host.table.StampFinder;
import org.tailwatch.host.table.Stamps;
import org.tailwatch.host.table.Table;

/**
 * All that has to be known of a table of prices to read its rows.
 *
 * @param firstPeriod that of its first rows' times, in milliseconds
 */
record Format(
        Table table,
        long firstLine,
        Layout layout,
        Stamps stamps,
        Numbers numbers,
        boolean runsBackward,
        boolean statesZone,
        LongSummaryStatistics firstPeriod) {
    static Format find(Table table, ReadOptions options, ZoneId zone, boolean isOnlyFile, Iterator<String> names) {
        Head head = new Head(table);
        Header header = Header.find(head);
        Block all = Block.of(head, header, head.timeColumn(), 0, header.widthOf(head));
        Stamps stamps = StampFinder.find(head.body(), row -> List.of(all.time().of(row)), zone);
        Layout layout = new LayoutFinder(all, stamps, options, names).find(isOnlyFile);
        String timeName = layout.nameOf(head.timeColumn());
        if (options.stamps == null && timeName.matches("(?i).*(open|start|begin).*")) {
            table.warn("'" + timeName + "' is taken for the end of each bar; if it is the start, give --stamps start");
        }
        List<Row> rows = head.body().firstRows();
        String firstTime = all.time().of(rows.get(0));
        long[] timesMs = rows.stream()
                .map(row -> stamps.roughMs(all.time().of(row)))
                .flatMapToLong(OptionalLong::stream)
                .toArray();
        List<Integer> priceColumns = layout.prices().values().stream()
                .flatMapToInt(PriceColumns::numbers)
                .boxed()
                .toList();
        return new Format(
                table,
                rows.get(0).line(),
                layout,
                stamps,
                new DecimalFinder(head.body(), priceColumns, firstTime).ofPrices(head.timeColumn()),
                IntStream.range(1, timesMs.length)
                                .map(i -> Long.compare(timesMs[i], timesMs[i - 1]))
                                .sum()
                        < 0,
                Stamps.statesZone(firstTime),
                LongStream.of(timesMs).summaryStatistics());
    }

    Format named(String symbol) {
        return new Format(
                table, firstLine, layout.named(symbol), stamps, numbers, runsBackward, statesZone, firstPeriod);
    }

    /** Of all its times, in milliseconds. It reads the whole table. */
    LongSummaryStatistics period() {
        LongSummaryStatistics period = new LongSummaryStatistics();
        try (Rows rows = table.open(bytes -> {})) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.line() >= firstLine) {
                    stamps.roughMs(layout.time().of(row)).ifPresent(period);
                }
            }
        }
        return period;
    }
}
