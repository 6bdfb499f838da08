package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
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
import java.util.stream.Collectors;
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
    private List<Path> books = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A key, which overrides the files'. In a replay with --universe, BOOK:KEY is one book's.")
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
        options.books = Stream.ofNullable(bookFile).toList();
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
        if (books.size() > 1) {
            throw new BadInputException(books.get(1) + ": a second --book needs 'replay --universe FILE'");
        }
        if (books.isEmpty()) {
            return open(withOptions(new HashMap<>(), overrides), "the book", instruments, List.of());
        }
        Path book = books.get(0);
        if (Files.isDirectory(book)) {
            throw new BadInputException(book + ": a folder of books needs 'replay --universe FILE'");
        }
        return open(withOptions(BookFile.read(book), overrides), book.toString(), instruments, List.of());
    }

    /** Opens the files for a universe's first instruments and for those that the actions bring, and reads its books. */
    public UniverseInput openUniverse(Path file, @Nullable Path actionFile) {
        Map<String, String> own = BookFile.read(file);
        BookFiles bookFiles = new BookFiles(books, file);
        Map<String, String> keys =
                withOptions(own, bookFiles.override(BookConfig.of(overrides).keys()));
        bookFiles.requireNoneNamed(requireNonNull(keys.get("name")), file);
        List<Action> actions = ActionFile.read(actionFile, keys);
        Optional<List<String>> stated = Optional.ofNullable(keys.get("symbols")).map(BookFile::split);
        PriceInput input = open(keys, file.toString(), symbols, actions);
        if (!symbols.isEmpty()) {
            bookFiles.dropPositionsIn(stated.orElseGet(input.feed()::symbols).stream()
                    .filter(symbol ->
                            !symbols.contains(symbol) && !input.market().contains(symbol))
                    .toList());
        }
        return new UniverseInput(input, bookFiles, actions);
    }

    private Map<String, String> withOptions(Map<String, String> keys, Map<String, String> overriding) {
        keys.putAll(BookConfig.of(overriding).keys());
        if (seed != null) {
            keys.put("seed", seed.toString());
        }
        if (reading.zone != null) {
            keys.putIfAbsent("zone", reading.zone.getId());
        }
        return keys;
    }

    private PriceInput open(Map<String, String> keys, String origin, List<String> instruments, List<Action> actions) {
        if (from.isAfter(to)) {
            throw new BadInputException("--from " + from + " is after --to " + to);
        }
        ZoneId given = reading.zone;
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
            Set<String> newcomers = ActionFile.newcomers(actions);
            if (!keys.containsKey("symbols")) {
                keys.put(
                        "symbols",
                        String.join(
                                ",",
                                all.stream()
                                        .filter(symbol -> !market.contains(symbol)
                                                && !newcomers.contains(symbol)
                                                && (all.containsAll(market)
                                                        || market.stream().noneMatch(symbol::equalsIgnoreCase)))
                                        .toList()));
            }
            if (!instruments.isEmpty()) {
                BookFile.narrow(
                        keys,
                        instruments.stream()
                                .filter(symbol -> !newcomers.contains(symbol))
                                .toList());
            }
            List<String> chosen = BookFile.split(keys.getOrDefault("symbols", ""));
            feed.select(
                    columnsFor(Stream.concat(chosen.stream(), market.stream()).toList(), actions, feed),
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

    /** A symbol that comes or goes needs a column only if the files have a bar of its time, which is not known yet. */
    private static List<String> columnsFor(List<String> first, List<Action> actions, PriceFeed feed) {
        Set<String> leaving =
                actions.stream().filter(Action::endsSymbol).map(Action::symbol).collect(Collectors.toSet());
        return Stream.concat(
                        first.stream().filter(symbol -> feed.has(symbol) || !leaving.contains(symbol)),
                        actions.stream()
                                .flatMap(action -> action.arrival().stream())
                                .filter(feed::has))
                .distinct()
                .toList();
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
