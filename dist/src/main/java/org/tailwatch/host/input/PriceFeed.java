package org.tailwatch.host.input;

import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;

/** The rows of one or more price files, joined by time. Files may hold different periods or different symbols. */
public final class PriceFeed implements AutoCloseable {
    private static final int FEWEST_NEGATIVES = 4;

    private final List<TextFile> texts;
    private final ReadOptions options;
    private final ZoneId zone;
    private final Consumer<String> warnings;
    private final List<PriceFile> files = new ArrayList<>();
    private List<String> selected = List.of();
    private Lookahead rows = new Lookahead(() -> null);
    private long bytesRead;

    /** Opens the files. A time with no offset is taken to be in the zone. */
    PriceFeed(List<TextFile> texts, ReadOptions options, ZoneId zone, Consumer<String> warnings) {
        this.texts = texts;
        this.options = options;
        this.zone = zone;
        this.warnings = warnings;
        Iterator<String> names = options.names.iterator();
        try {
            Function<TextFile, Consumer<String>> notes = text -> note -> warnings.accept(text.path() + ": " + note);
            for (Format format : FileSymbols.reconcile(
                    texts.stream()
                            .map(text -> Format.find(text, options, zone, texts.size() == 1, names, notes.apply(text)))
                            .toList(),
                    warnings)) {
                files.add(new PriceFile(format, options, notes.apply(format.file()), bytes -> bytesRead += bytes));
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
        for (PriceFile file : files) {
            Set<String> earlier = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            earlier.addAll(symbols);
            file.symbols().stream().filter(symbol -> !earlier.contains(symbol)).forEach(symbols::add);
        }
        return symbols;
    }

    /** In just this spelling. */
    public boolean hasSymbol(String symbol) {
        return files.stream().anyMatch(file -> file.symbols().contains(symbol));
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
        List<Lookahead> sources = RowChanges.alignedByDate(
                files.stream()
                        .map(file -> new Lookahead(prepare(file, bookBar)))
                        .toList(),
                zone);
        rows = new Lookahead(() -> join(sources));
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
        for (int i = 0; i < selected.size(); i++) {
            int at = i;
            double[] values = rows.firstRows().stream()
                    .filter(row -> row.prices().length > at)
                    .mapToDouble(row -> row.prices()[at])
                    .filter(value -> Math.abs(value) > 0)
                    .toArray();
            long negatives = DoubleStream.of(values).filter(value -> value < 0).count();
            if (isPositive.test(selected.get(i))
                    && negatives >= FEWEST_NEGATIVES
                    && 4 * negatives >= values.length
                    && 4 * negatives <= 3L * values.length) {
                throw new BadInputException(
                        name() + ": " + negatives + " of the first " + values.length + " values of " + selected.get(i)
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
        return texts.stream()
                .mapToLong(text -> text.content().toFile().length())
                .sum();
    }

    /** The files, for a message. */
    public String name() {
        return texts.stream().map(text -> text.path().toString()).collect(Collectors.joining(", "));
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

    private RowSource prepare(PriceFile file, Optional<Duration> bookBar) {
        RowSource given = file.select(selected);
        Lookahead own = new Lookahead(
                options.duplicates == null ? given : RowChanges.withoutDuplicates(given, selected, options.duplicates));
        if (options.stamps != ReadOptions.Stamp.START) {
            return own;
        }
        return RowChanges.endStamped(
                own,
                bookBar.filter(unused -> options.resample == null)
                        .or(own::barLength)
                        .orElseThrow(
                                () -> new BadInputException(
                                        file.format().file().path()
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
                joined = joined == null ? head : joined.mergedWith(head, selected, options.duplicates);
            }
        }
        return joined;
    }
}
