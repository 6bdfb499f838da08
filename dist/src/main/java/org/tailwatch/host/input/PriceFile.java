package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.ExactDecimals;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Numbers;
import org.tailwatch.host.table.Remarks;
import org.tailwatch.host.table.Row;
import org.tailwatch.host.table.Rows;

/**
 * Streams one table of any layout as rows of the wanted prices, oldest first. A long, paired or reversed one is sorted first, and
 * goes through the disk if it is large.
 */
final class PriceFile implements Closeable {
    private static final String[] THE_PRICE = {"the price"};

    private final Format format;
    private final Layout layout;
    private final ReadOptions options;
    private final boolean isText;
    private final Rows rows;
    private final SortedRows sorted;
    private final List<String> symbols = new ArrayList<>();
    private final Map<String, Integer> placesBySymbol = new HashMap<>();
    private final Map<String, Integer> placesByLooseSymbol = new HashMap<>();
    private SortedRows.@Nullable Entry ahead;

    /** {@code onBytes} hears how much of the file has been read. */
    PriceFile(Format format, ReadOptions options, LongConsumer onBytes) {
        this.format = format;
        this.options = options;
        layout = format.layout();
        isText = format.table().text().isPresent();
        rows = format.table().open(onBytes);
        sorted = new SortedRows(format.table().file().path());
        try {
            if (layout.kind() == Layout.Kind.LONG) {
                sortLongRows();
                warnOfTwins();
            } else {
                layout.prices().keySet().forEach(this::addSymbol);
            }
            if (layout.kind() == Layout.Kind.PAIRED) {
                sortPairs();
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    Format format() {
        return format;
    }

    List<String> symbols() {
        return symbols;
    }

    /** In just this spelling. */
    boolean hasSymbol(String symbol) {
        int place = placeOf(symbol);
        return place != Layout.NONE && symbols.get(place).equals(symbol);
    }

    /** A symbol in any letter case, or the heading of any column. */
    boolean has(String wanted) {
        return isGathered() ? placeOf(wanted) != Layout.NONE : columnsOf(wanted) != null;
    }

    /** Rows with these prices, and NaN for those that this file lacks. It is called once. */
    RowSource select(List<String> wanted, Merging merging) {
        if (isGathered()) {
            int[] slots = new int[symbols.size()];
            Arrays.fill(slots, Layout.NONE);
            for (int slot = wanted.size() - 1; slot >= 0; slot--) {
                if (has(wanted.get(slot))) {
                    slots[placeOf(wanted.get(slot))] = slot;
                }
            }
            ahead = sorted.next();
            return () -> gather(slots, wanted, merging);
        }
        @Nullable PriceColumns[] columns = new PriceColumns[wanted.size()];
        Arrays.setAll(columns, i -> columnsOf(wanted.get(i)));
        String[] names = wanted.stream().map(symbol -> "the price of " + symbol).toArray(String[]::new);
        long[] previousMs = {Long.MIN_VALUE};
        RowSource asWritten = () -> {
            Row row = nextRow();
            return row == null
                    ? null
                    : parse(row, layout.time(), hasWidth(row) ? columns : new PriceColumns[0], names, previousMs, 0);
        };
        if (!format.runsBackward() && !options.sorts) {
            return asWritten;
        }
        for (PriceRow row = asWritten.next(); row != null; row = asWritten.next()) {
            sorted.add(new SortedRows.Entry(row.endTimeMs(), 0, row));
        }
        return () -> {
            SortedRows.Entry entry = sorted.next();
            return entry == null ? null : entry.row();
        };
    }

    @Override
    public void close() {
        try (rows) {
            sorted.close();
        }
    }

    /** Whether the prices of one time come from several rows. */
    private boolean isGathered() {
        return layout.kind() == Layout.Kind.LONG || layout.kind() == Layout.Kind.PAIRED;
    }

    private void addSymbol(String symbol) {
        placesBySymbol.put(symbol, symbols.size());
        placesByLooseSymbol.putIfAbsent(Names.loose(symbol), symbols.size());
        symbols.add(symbol);
    }

    private int placeOf(String symbol) {
        Integer exact = placesBySymbol.get(symbol);
        return exact != null ? exact : placesByLooseSymbol.getOrDefault(Names.loose(symbol), Layout.NONE);
    }

    private @Nullable PriceColumns columnsOf(String wanted) {
        int place = placeOf(wanted);
        if (place != Layout.NONE) {
            return requireNonNull(layout.prices().get(symbols.get(place)));
        }
        int column = layout.headings().indexOf(wanted);
        return column < 0 || column == layout.time().date() ? null : new PriceColumns(layout.time(), column);
    }

    private void sortLongRows() {
        long[] previousMs = new long[Rows.MAX_COLUMNS];
        Arrays.fill(previousMs, Long.MIN_VALUE);
        PriceColumns[] price = {layout.firstPrice()};
        for (Row row = nextRow(); row != null; row = nextRow()) {
            String symbol = row.cell(layout.symbolColumn());
            if (!hasWidth(row)) {
                throw wrongWidth(row);
            }
            if (symbol.isEmpty() || symbol.contains(",")) {
                throw rows.mistake("the row needs a symbol, with no comma in it");
            }
            if (placeOf(symbol) == Layout.NONE) {
                addSymbol(Headings.isAscii(Names.tidy(symbol)) ? Names.tidy(symbol) : symbol);
            }
            if (symbols.size() > previousMs.length) {
                throw rows.mistake("there are more symbols than the limit of " + previousMs.length);
            }
            sortIn(parse(row, layout.time(), price, THE_PRICE, previousMs, placeOf(symbol)), placeOf(symbol));
        }
    }

    /** BP and BP. are two listings, but a stray mark would split one instrument's rows in the same way. */
    private void warnOfTwins() {
        Map<String, String> byLetters = new HashMap<>();
        for (String symbol : symbols) {
            String twin =
                    byLetters.putIfAbsent(Names.loose(symbol).replaceAll("^\\p{Punct}+|\\p{Punct}+$", ""), symbol);
            if (twin != null) {
                format.table()
                        .warn("'" + BadInputException.shorten(twin) + "' and '" + BadInputException.shorten(symbol)
                                + "' differ only in a mark, and are taken for two instruments");
            }
        }
    }

    /** An instrument's rows end where its dates do, and a row may end with them. */
    private void sortPairs() {
        long[] previousMs = new long[symbols.size()];
        Arrays.fill(previousMs, Long.MIN_VALUE);
        List<PriceColumns> pairs = List.copyOf(layout.prices().values());
        for (Row row = nextRow(); row != null; row = nextRow()) {
            if (isText && row.size() > layout.width()) {
                throw wrongWidth(row);
            }
            for (int place = 0; place < pairs.size(); place++) {
                PriceColumns pair = pairs.get(place);
                if (!Numbers.isMissing(row.cell(pair.time().date())) || !Numbers.isMissing(row.cell(pair.price()))) {
                    sortIn(parse(row, pair.time(), new PriceColumns[] {pair}, THE_PRICE, previousMs, place), place);
                }
            }
        }
    }

    private void sortIn(PriceRow price, int place) {
        sorted.add(new SortedRows.Entry(price.endTimeMs(), place, price));
    }

    /** The next time's prices, from as many rows as have it. */
    private @Nullable PriceRow gather(int[] slots, List<String> wanted, Merging merging) {
        PriceRow gathered = null;
        for (SortedRows.Entry entry = ahead;
                entry != null && (gathered == null || entry.key() == gathered.endTimeMs());
                entry = ahead) {
            int slot = slots[entry.tag()];
            if (slot != Layout.NONE) {
                if (gathered == null) {
                    gathered = entry.row().withPrices(PriceRow.missing(wanted.size()));
                }
                merging.take(gathered, slot, entry.row().prices()[0], entry.row(), wanted.get(slot));
            }
            ahead = sorted.next();
        }
        return gathered;
    }

    private PriceRow parse(
            Row row,
            TimeColumns timeColumns,
            @Nullable PriceColumns[] columns,
            String[] names,
            long[] previousMs,
            int series) {
        try {
            OffsetDateTime time = format.stamps().parse(timeColumns.of(row), previousMs[series], format.runsBackward());
            previousMs[series] = time.toInstant().toEpochMilli();
            double[] prices = new double[columns.length];
            for (int i = 0; i < prices.length; i++) {
                PriceColumns each = columns[i];
                prices[i] = each == null ? Double.NaN : price(row, each, names[i]);
            }
            return new PriceRow(
                    format.table().file().path(),
                    row.line(),
                    previousMs[series],
                    time.getOffset().getTotalSeconds(),
                    prices);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw rows.mistake(String.valueOf(e.getMessage()));
        }
    }

    /** Feeds write 0 for a side with no quote, and half of the other side is no price. */
    private double price(Row row, PriceColumns columns, String name) {
        double price = number(row, columns.price(), name);
        if (!columns.isQuote()) {
            return price;
        }
        double ask = number(row, columns.ask(), name);
        return price == 0 || ask == 0 || (price < 0) != (ask < 0) ? Double.NaN : ExactDecimals.middle(price, ask);
    }

    private double number(Row row, int column, String name) {
        if (row.isPercent(column) && options.values != ReadOptions.Values.PERCENT) {
            throw new IllegalArgumentException(name + " is '" + BadInputException.shorten(row.cell(column))
                    + "'; for returns in percent, give --values percent");
        }
        return format.numbers().parse(row, column, name);
    }

    private boolean hasWidth(Row row) {
        return !isText || row.size() == layout.width();
    }

    private BadInputException wrongWidth(Row row) {
        return rows.mistake("expected " + layout.width() + " cells, and found " + row.size());
    }

    private @Nullable Row nextRow() {
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.line() >= format.firstLine()) {
                if (!Remarks.isRemark(row, layout.time().date())) {
                    return row;
                }
                Remarks.leaveOut(format.table(), row, "bar");
            }
        }
        return null;
    }
}
