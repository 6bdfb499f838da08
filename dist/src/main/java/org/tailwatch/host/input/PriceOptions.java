package org.tailwatch.host.input;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BookConfig;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of every command that reads prices. */
public final class PriceOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Wide CSV, plain or gzip: the bar's end time, then one column of closing prices for each"
                    + " symbol. Several files are joined by time.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--symbols", split = ",", paramLabel = "SYMBOL", description = "The instruments (default: all).")
    private List<String> symbols = new ArrayList<>();

    @Option(names = "--from", paramLabel = "DAY", description = "The first trading day, such as 2025-01-31.")
    private LocalDate from = LocalDate.MIN;

    @Option(names = "--to", paramLabel = "DAY", description = "The last trading day.")
    private LocalDate to = LocalDate.MAX;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all randomness (default: 1).")
    private @Nullable Long seed;

    @Option(names = "--book", paramLabel = "FILE", description = "A properties file of book keys.")
    private @Nullable Path book;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "A book key, which overrides the book file.")
    private Map<String, String> overrides = new LinkedHashMap<>();

    /** The options that name just one file and its book. */
    public static PriceOptions of(Path file, @Nullable Path bookFile) {
        PriceOptions options = new PriceOptions();
        options.files = List.of(file);
        options.book = bookFile;
        return options;
    }

    /** Overrides a book key. */
    public void set(String key, String value) {
        overrides.put(key, value);
    }

    /** Opens the files for the symbols that the options or the book name. */
    public PriceInput open() {
        return open(symbols);
    }

    /** Opens the files for these instruments; if there are none, for those of the book, or else for every column. */
    public PriceInput open(List<String> instruments) {
        if (from.isAfter(to)) {
            throw new BadInputException("--from " + from + " is after --to " + to);
        }
        Map<String, String> keys = book == null ? new HashMap<>() : BookFile.read(book);
        keys.putAll(BookConfig.of(overrides).keys());
        if (seed != null) {
            keys.put("seed", seed.toString());
        }
        String origin = book == null ? "the book" : book.toString();
        PriceFeed feed = new PriceFeed(files, zone(keys, origin));
        try {
            List<String> market = BookFile.split(keys.getOrDefault("market", ""));
            if (!keys.containsKey("symbols")) {
                keys.put(
                        "symbols",
                        String.join(
                                ",",
                                feed.symbols().stream()
                                        .filter(symbol -> !market.contains(symbol))
                                        .toList()));
            }
            if (!instruments.isEmpty()) {
                BookFile.narrow(keys, instruments);
            }
            List<String> chosen = BookFile.split(keys.getOrDefault("symbols", ""));
            feed.select(
                    Stream.concat(chosen.stream(), market.stream()).distinct().toList());
            feed.barLength().ifPresent(length -> keys.putIfAbsent("bar", length.toString()));
            return new PriceInput(feed, Map.copyOf(keys), chosen, origin, from, to);
        } catch (BadInputException e) {
            feed.close();
            throw e;
        }
    }

    private static ZoneId zone(Map<String, String> keys, String origin) {
        String zone = keys.getOrDefault("zone", "UTC");
        try {
            return ZoneId.of(zone);
        } catch (DateTimeException e) {
            throw new BadInputException(origin + ": zone=" + zone + ": expected a zone such as America/New_York", e);
        }
    }
}
