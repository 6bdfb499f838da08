package org.tailwatch.host.input;

import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Table;

/** The rows of one or more price files, joined by time. Files may hold different periods or different symbols. */
public final class PriceFeed implements AutoCloseable {
    private static final int FEWEST_NEGATIVES = 4;

    private final List<Table> tables;
    private final ReadOptions options;
    private final ZoneId zone;
    private final Consumer<String> warnings;
    private final Merging merging;
    private final List<PriceFile> files = new ArrayList<>();
    private List<String> selected = List.of();
    private Lookahead rows = new Lookahead(() -> null);
    private long bytesRead;

    /** Opens the files. A time with no offset is taken to be in the zone. */
    PriceFeed(List<Table> tables, ReadOptions options, ZoneId zone, Consumer<String> warnings) {
        this.tables = tables;
        this.options = options;
        this.zone = zone;
        this.warnings = warnings;
        merging = new Merging(options.duplicates, warnings);
        Iterator<String> names = options.names.iterator();
        try {
            for (Format format : FileSymbols.reconcile(
                    tables.stream()
                            .map(table -> Format.find(table, options, zone, tables.size() == 1, names))
                            .toList(),
                    warnings)) {
                files.add(new PriceFile(format, options, bytes -> bytesRead += bytes));
            }
            if (names.hasNext()) {
                throw new BadInputException(
                        name() + ": --names has more symbols than there are price columns without one");
            }
        } catch (BadInputException e) {
            close();
            throw e;
        }
    }

    /** Every symbol in the files, in order of first appearance. Files may differ in letter case. */
    List<String> symbols() {
        List<String> symbols = new ArrayList<>();
        Set<String> earlier = new HashSet<>();
        for (PriceFile file : files) {
            file.symbols().stream()
                    .filter(symbol -> !earlier.contains(Names.loose(symbol)))
                    .forEach(symbols::add);
            file.symbols().forEach(symbol -> earlier.add(Names.loose(symbol)));
        }
        return symbols;
    }

    /** In just this spelling. */
    public boolean hasSymbol(String symbol) {
        return files.stream().anyMatch(file -> file.hasSymbol(symbol));
    }

    boolean has(String symbol) {
        return files.stream().anyMatch(file -> file.has(symbol));
    }

    /** Chooses the prices that each row will hold. It comes before the first row. */
    void select(List<String> wanted, Optional<Duration> bookBar) {
        for (String symbol : wanted) {
            if (!has(symbol)) {
                throw new BadInputException(
                        name() + ": no column is named '" + symbol + "'; there are " + String.join(", ", symbols()));
            }
        }
        selected = wanted;
        // Each file's first rows are held while it is studied, so they have only its own prices until they are joined.
        List<int[]> places = files.stream().map(this::placesOf).toList();
        List<Lookahead> own = RowChanges.alignedByDate(
                IntStream.range(0, files.size())
                        .mapToObj(i -> new Lookahead(prepare(files.get(i), places.get(i), bookBar)))
                        .toList(),
                zone);
        List<Lookahead> sources = IntStream.range(0, files.size())
                .mapToObj(i -> new Lookahead(RowChanges.spread(own.get(i), places.get(i), wanted.size())))
                .toList();
        rows = sources.size() == 1 ? sources.get(0) : new Lookahead(() -> join(sources));
        if (options.values != ReadOptions.Values.PRICES) {
            rows = new Lookahead(RowChanges.compounded(rows, wanted.size(), options.values));
        }
        options.resampledBar().ifPresent(this::resample);
        if (rows.firstRows().isEmpty()) {
            throw new BadInputException(name() + ": there is a header but no prices");
        }
    }

    /** Has an instrument's earlier prices read as those of its new symbol, until the rows on which the rename bears. */
    void join(Action rename, Predicate<PriceRow> isRenamed) {
        int from = selected.indexOf(rename.symbol());
        int to = selected.indexOf(rename.value());
        if (from < 0 && to < 0) {
            throw rename.mistake(
                    "no column of " + name() + " is named '" + rename.symbol() + "' or '" + rename.value() + "'");
        }
        if (to < 0) {
            selected = selected.stream()
                    .map(symbol -> symbol.equals(rename.symbol()) ? rename.value() : symbol)
                    .toList();
        } else if (from >= 0) {
            Lookahead apart = rows;
            rows = new Lookahead(() -> {
                PriceRow row = apart.next();
                if (row != null && row.prices().length > 0 && !isRenamed.test(row)) {
                    row.prices()[to] = row.prices()[from];
                }
                return row;
            });
        }
    }

    /** Stops at numbers of which many are negative, in the columns that are to be positive. */
    void requirePrices(Predicate<String> isPositive) {
        long[] nonZero = new long[selected.size()];
        long[] negative = new long[selected.size()];
        for (PriceRow row : rows.firstRows()) {
            for (int i = 0; i < row.prices().length; i++) {
                nonZero[i] += Math.abs(row.prices()[i]) > 0 ? 1 : 0;
                negative[i] += row.prices()[i] < 0 ? 1 : 0;
            }
        }
        for (int i = 0; i < selected.size(); i++) {
            long negatives = negative[i];
            if (negatives >= FEWEST_NEGATIVES
                    && 4 * negatives >= nonZero[i]
                    && 4 * negatives <= 3 * nonZero[i]
                    && isPositive.test(selected.get(i))) {
                throw new BadInputException(
                        name() + ": " + negatives + " of the first " + nonZero[i] + " values of " + selected.get(i)
                                + " are negative, so they look like returns and not prices; give --values returns, percent or log, or for such prices the key returns."
                                + selected.get(i) + "=difference");
            }
        }
    }

    public Optional<Duration> barLength() {
        return options.resampledBar().or(rows::barLength);
    }

    /** The symbols of each row's prices. */
    public List<String> selected() {
        return selected;
    }

    public List<FileFacts> facts() {
        return files.stream().map(FileFacts::of).toList();
    }

    /** The next row, or null at the end. */
    public @Nullable PriceRow next() {
        return rows.next();
    }

    public long bytesRead() {
        return bytesRead;
    }

    public long totalBytes() {
        return tables.stream().mapToLong(table -> table.file().size()).sum();
    }

    /** The files, for a message. */
    public String name() {
        return tables.stream().map(Table::name).collect(Collectors.joining(", "));
    }

    @Override
    public void close() {
        files.forEach(PriceFile::close);
    }

    private void resample(Duration bar) {
        Duration own = rows.barLength().orElse(Duration.ZERO);
        if (own.compareTo(bar) > 0 && !(RowChanges.isDaily(own) && RowChanges.isDaily(bar))) {
            throw new BadInputException(name() + ": its bars are " + own + " long, which --resample cannot shorten");
        }
        rows = RowChanges.isDaily(own) ? rows : new Lookahead(new Resampling(rows, selected.size(), bar, warnings));
    }

    /** Of the selected prices that the file has. One that has none still gives its times, with a price that is missing. */
    private int[] placesOf(PriceFile file) {
        int[] places = IntStream.range(0, selected.size())
                .filter(i -> file.has(selected.get(i)))
                .toArray();
        return places.length == 0 && !selected.isEmpty() ? new int[] {0} : places;
    }

    private RowSource prepare(PriceFile file, int[] places, Optional<Duration> bookBar) {
        List<String> symbols = IntStream.of(places).mapToObj(selected::get).toList();
        Merging inFile =
                options.duplicates != null ? merging : new Merging(options.duplicatesOrDefault(), warning -> {});
        RowSource given = file.select(symbols, inFile);
        Lookahead own = new Lookahead(
                options.duplicates == null ? given : RowChanges.withoutDuplicates(given, symbols, merging));
        OneRowADay daily = new OneRowADay(own, symbols, zone, inFile, warnings);
        if (bookBar.map(RowChanges::isDaily).orElse(true) && daily.applies()) {
            own = new Lookahead(daily);
        }
        if (options.stamps != ReadOptions.Stamp.START) {
            return own;
        }
        return RowChanges.endStamped(
                own,
                bookBar.filter(unused -> options.resample == null)
                        .or(own::barLength)
                        .orElseThrow(
                                () -> new BadInputException(
                                        file.format().table().name()
                                                + ": --stamps start needs the bar's length; give two rows, or --set bar=PT5M")));
    }

    /** Takes the earliest time's row from each file that has one. Disorder within a file is left for the book to refuse. */
    private @Nullable PriceRow join(List<Lookahead> sources) {
        long earliestMs = Long.MAX_VALUE;
        for (Lookahead source : sources) {
            PriceRow head = source.peek();
            earliestMs = head == null ? earliestMs : Math.min(earliestMs, head.endTimeMs());
        }
        PriceRow joined = null;
        for (Lookahead source : sources) {
            PriceRow head = source.peek();
            if (head != null && head.endTimeMs() == earliestMs) {
                source.next();
                joined = joined == null ? head : merging.merge(joined, head, selected);
            }
        }
        return joined;
    }
}
