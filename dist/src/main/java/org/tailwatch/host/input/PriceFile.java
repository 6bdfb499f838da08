package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Closeable;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;

/** Streams one file of any layout as rows of the wanted prices, oldest first. A long or a reversed one goes through the disk. */
final class PriceFile implements Closeable {
    private static final Pattern TOTALS = Pattern.compile("(?i)\\s*(grand )?(totals?|sum|average|mean)\\W*");

    private final Format format;
    private final Layout layout;
    private final ReadOptions options;
    private final Consumer<String> notes;
    private final CsvRows rows;
    private final SortedRows sorted;
    private final List<String> symbols;
    private SortedRows.@Nullable Entry ahead;

    /** {@code onBytes} hears how much of the file has been read. */
    PriceFile(Format format, ReadOptions options, Consumer<String> notes, LongConsumer onBytes) {
        this.format = format;
        this.options = options;
        this.notes = notes;
        layout = format.layout();
        rows = format.open(onBytes);
        sorted = new SortedRows(format.file().path());
        try {
            symbols = layout.isLong()
                    ? sortLongRows()
                    : List.copyOf(layout.prices().keySet());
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

    /** A symbol in any letter case, or the heading of any column. */
    boolean has(String wanted) {
        return placeOf(wanted) != Layout.NONE;
    }

    /** Rows with these prices, and NaN for those that this file lacks. It is called once. */
    RowSource select(List<String> wanted) {
        int[] places = wanted.stream().mapToInt(this::placeOf).toArray();
        if (layout.isLong()) {
            int[] slots = IntStream.range(0, symbols.size())
                    .map(symbol -> IntStream.range(0, places.length)
                            .filter(i -> places[i] == symbol)
                            .findFirst()
                            .orElse(Layout.NONE))
                    .toArray();
            ahead = sorted.next();
            return () -> gather(slots, wanted);
        }
        List<String> names =
                wanted.stream().map(symbol -> "the price of " + symbol).toList();
        long[] previousMs = {Long.MIN_VALUE};
        RowSource asWritten = () -> {
            CsvRecord record = nextRecord();
            return record == null ? null : parse(record, places, names, previousMs, 0);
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

    /** A long file's symbol by its number, and any other's by its column. */
    private int placeOf(String wanted) {
        int symbol = symbols.contains(wanted)
                ? symbols.indexOf(wanted)
                : IntStream.range(0, symbols.size())
                        .filter(i -> symbols.get(i).equalsIgnoreCase(wanted))
                        .findFirst()
                        .orElse(Layout.NONE);
        if (layout.isLong()) {
            return symbol;
        }
        return symbol != Layout.NONE
                ? requireNonNull(layout.prices().get(symbols.get(symbol)))
                : layout.headings().indexOf(wanted) == layout.timeColumn()
                        ? Layout.NONE
                        : layout.headings().indexOf(wanted);
    }

    private List<String> sortLongRows() {
        Map<String, Integer> numbers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        List<String> found = new ArrayList<>();
        long[] previousMs = new long[CsvRows.MAX_COLUMNS];
        Arrays.fill(previousMs, Long.MIN_VALUE);
        int[] price = {layout.prices().values().iterator().next()};
        for (CsvRecord record = nextRecord(); record != null; record = nextRecord()) {
            String symbol = Head.cell(record, layout.symbolColumn()).strip();
            if (!hasWidth(record)) {
                throw rows.mistake("expected " + layout.width() + " cells, and found " + record.getFieldCount());
            }
            if (symbol.isEmpty() || symbol.contains(",")) {
                throw rows.mistake("the row needs a symbol, with no comma in it");
            }
            if (numbers.putIfAbsent(symbol, found.size()) == null) {
                found.add(symbol);
            }
            if (found.size() > previousMs.length) {
                throw rows.mistake("there are more symbols than the limit of " + previousMs.length);
            }
            int number = requireNonNull(numbers.get(symbol));
            PriceRow row = parse(record, price, List.of("the price"), previousMs, number);
            sorted.add(new SortedRows.Entry(row.endTimeMs(), number, row));
        }
        return found;
    }

    /** The next time's prices, from as many rows as have it. */
    private @Nullable PriceRow gather(int[] slots, List<String> wanted) {
        PriceRow gathered = null;
        for (SortedRows.Entry entry = ahead;
                entry != null && (gathered == null || entry.key() == gathered.endTimeMs());
                entry = ahead) {
            int slot = slots[entry.tag()];
            if (slot != Layout.NONE) {
                if (gathered == null) {
                    gathered = entry.row().withPrices(PriceRow.missing(wanted.size()));
                }
                gathered.merge(
                        slot, entry.row().prices()[0], entry.row(), wanted.get(slot), options.duplicatesOrDefault());
            }
            ahead = sorted.next();
        }
        return gathered;
    }

    private PriceRow parse(CsvRecord record, int[] columns, List<String> names, long[] previousMs, int series) {
        try {
            OffsetDateTime time =
                    format.stamps().parse(layout.timeOf(record), previousMs[series], format.runsBackward());
            previousMs[series] = time.toInstant().toEpochMilli();
            double[] prices = new double[hasWidth(record) ? columns.length : 0];
            for (int i = 0; i < prices.length; i++) {
                prices[i] = columns[i] == Layout.NONE ? Double.NaN : number(record.getField(columns[i]), names.get(i));
            }
            return new PriceRow(
                    format.file().path(),
                    record.getStartingLineNumber(),
                    previousMs[series],
                    time.getOffset().getTotalSeconds(),
                    prices);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw rows.mistake(String.valueOf(e.getMessage()));
        }
    }

    private double number(String cell, String name) {
        if (cell.endsWith("%") && options.values != ReadOptions.Values.PERCENT) {
            throw new IllegalArgumentException(name + " is '" + BadInputException.shorten(cell)
                    + "'; for returns in percent, give --values percent");
        }
        return format.numbers().parse(cell, name);
    }

    private boolean hasWidth(CsvRecord record) {
        return record.getFieldCount() == layout.width();
    }

    /** Passes over titles, a header that is repeated, totals and footnotes. None of them has a digit for a time. */
    private @Nullable CsvRecord nextRecord() {
        for (CsvRecord record = rows.next(); record != null; record = rows.next()) {
            if (record.getStartingLineNumber() >= format.firstLine()) {
                String time = Head.cell(record, layout.timeColumn());
                if (!time.isEmpty() && Character.isDigit(time.charAt(0))) {
                    return record;
                }
                boolean isRemark = !Stamps.isSpelledDate(time)
                        && record.getFields().stream().noneMatch(Numbers::isNumber);
                if (!isRemark && record.getFields().stream().noneMatch(TOTALS.asMatchPredicate())) {
                    return record;
                }
                notes.accept("row " + record.getStartingLineNumber() + ", '"
                        + BadInputException.shorten(
                                String.join(" ", record.getFields()).strip()) + "', is no bar and is left out");
            }
        }
        return null;
    }
}
