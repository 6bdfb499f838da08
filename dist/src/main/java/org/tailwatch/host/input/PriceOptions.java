package org.tailwatch.host.input;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BookConfig;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.output.Console;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options of every command that reads prices. */
public final class PriceOptions {
    private static final int MAX_WARNINGS = 20;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "CSV files of prices, in any usual layout; 'tailwatch inspect' shows how they are read. Several are joined by time.")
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

    @ArgGroup(exclusive = false, validate = false, order = 1, heading = "%nFor what a price file does not say:%n")
    private ReadOptions reading = new ReadOptions();

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    // A command may open the files more than once.
    private final Map<Path, TextFile> texts = new HashMap<>();
    private final Set<String> warned = new HashSet<>();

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
        ZoneId given = reading.zone;
        if (given != null) {
            keys.putIfAbsent("zone", given.getId());
        }
        PriceFeed feed = new PriceFeed(
                files.stream()
                        .map(file -> texts.computeIfAbsent(file, unused -> TextFile.of(file, reading.encoding)))
                        .toList(),
                reading,
                given != null ? given : zone(keys, origin),
                this::warn);
        try {
            List<String> market = BookFile.split(keys.getOrDefault("market", ""));
            List<String> all = feed.symbols();
            if (!keys.containsKey("symbols")) {
                keys.put(
                        "symbols",
                        String.join(
                                ",",
                                all.stream()
                                        .filter(symbol -> !market.contains(symbol)
                                                && (all.containsAll(market)
                                                        || market.stream().noneMatch(symbol::equalsIgnoreCase)))
                                        .toList()));
            }
            if (!instruments.isEmpty()) {
                BookFile.narrow(keys, instruments);
            }
            List<String> chosen = BookFile.split(keys.getOrDefault("symbols", ""));
            feed.select(
                    Stream.concat(chosen.stream(), market.stream()).distinct().toList(),
                    Optional.ofNullable(keys.get("bar"))
                            .filter(bar -> bar.matches("PT\\d{1,6}[SMH]"))
                            .map(Duration::parse));
            feed.barLength().ifPresent(length -> keys.putIfAbsent("bar", length.toString()));
            return new PriceInput(feed, Map.copyOf(keys), chosen, origin, from, to);
        } catch (BadInputException e) {
            feed.close();
            throw e;
        }
    }

    private void warn(String warning) {
        if (command != null && warned.size() < MAX_WARNINGS && warned.add(warning)) {
            Console.warn(command.commandLine().getErr(), warning);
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
