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
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BookConfig;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.table.Table;
import org.tailwatch.host.table.TableFile;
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
                    "CSV, Parquet or .xlsx files of prices, in any usual layout; 'tailwatch inspect' shows how they are read. Several are joined by time.")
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
            converter = Setting.Parser.class,
            description = "A key, which overrides the files'. In a replay with --universe, BOOK:KEY is one book's.")
    private List<Setting> settings = new ArrayList<>();

    @ArgGroup(exclusive = false, validate = false, order = 1, heading = "%nFor what a file does not say:%n")
    private ReadOptions reading = new ReadOptions();

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    // A command may open the files more than once.
    private final Map<Path, List<Table>> tablesByFile = new HashMap<>();
    private final Consumer<String> warnings = fewWarnings();
    private final Map<String, String> defaults = new HashMap<>();

    /** The options that name just one file and its book. */
    public static PriceOptions of(Path file, @Nullable Path bookFile) {
        PriceOptions options = new PriceOptions();
        options.files = List.of(file);
        options.books = Stream.ofNullable(bookFile).toList();
        return options;
    }

    /** Overrides a book key. */
    public void set(String key, String value) {
        settings.add(new Setting(key, value));
    }

    /** A file of {@code positions}, {@code actions}, {@code orders}, {@code quotes} or {@code vix}, with what the options say of it. */
    public TableFile otherFile(String role, Path file) {
        return TableFile.of(file, OtherFileHints.of(role, reading), fewWarnings());
    }

    /** Opens such a file as prices, with no book. */
    public PriceInput openOther(String role, Path file) {
        PriceOptions other = of(file, null);
        other.tablesByFile.put(file, PriceSheets.in(otherFile(role, file)));
        return other.open();
    }

    /** Opens the files for the symbols that the options or the book name. */
    public PriceInput open() {
        return open(symbols);
    }

    /** Opens the files for these instruments; if there are none, for those of the book, or else for every column. */
    public PriceInput open(List<String> instruments) {
        Map<String, String> keys = bookKeys();
        return withFeed(keys, bookOrigin(), feed -> select(feed, keys, bookOrigin(), instruments, Actions.NONE));
    }

    /** Opens the files for a book on its own, with its actions. */
    public LoneBookInput openLoneBook(@Nullable Path actionFile) {
        Map<String, String> keys = bookKeys();
        return withFeed(keys, bookOrigin(), feed -> {
            Actions actions = readActions(actionFile, keys, feed);
            LoneBookInput.requireRenamesAlone(actions);
            return new LoneBookInput(select(feed, keys, bookOrigin(), symbols, actions), actions);
        });
    }

    /** Sets a key unless the files or the options do. */
    public void setDefault(String key, String value) {
        defaults.put(key, value);
    }

    /** Opens the files for a universe's first instruments and for those that the actions bring, and reads its books. */
    public UniverseInput openUniverse(Path file, @Nullable Path actionFile) {
        Map<String, String> own = BookFile.read(file, warnings);
        BookFiles bookFiles = new BookFiles(books, file, warnings);
        Map<String, String> keys =
                withOptions(own, bookFiles.override(BookConfig.of(overrides()).keys()));
        bookFiles.requireNoneNamed(requireNonNull(keys.get("name")), file);
        return withFeed(keys, file.toString(), feed -> {
            Actions actions = readActions(actionFile, keys, feed);
            if (!actions.newcomers().isEmpty()) {
                keys.putIfAbsent("symbols.later", String.join(",", actions.newcomers()));
            }
            Optional<List<String>> stated =
                    Optional.ofNullable(keys.get("symbols")).map(BookFile::split);
            PriceInput input = select(feed, keys, file.toString(), symbols, actions);
            bookFiles.matchAccents(InstrumentKeys.listed(keys));
            if (!symbols.isEmpty()) {
                bookFiles.dropPositionsIn(stated.orElseGet(input.feed()::symbols).stream()
                        .filter(symbol -> !symbols.contains(symbol)
                                && !input.marketAndRates().contains(symbol))
                        .toList());
            }
            return new UniverseInput(input, bookFiles, actions);
        });
    }

    private Actions readActions(@Nullable Path file, Map<String, String> keys, PriceFeed feed) {
        return file == null ? Actions.NONE : ActionFile.read(otherFile("actions", file), keys, feed);
    }

    private Map<String, String> overrides() {
        Map<String, String> overrides = new LinkedHashMap<>();
        settings.forEach(setting -> overrides.put(setting.key(), setting.value()));
        return overrides;
    }

    private Map<String, String> bookKeys() {
        if (books.size() > 1) {
            throw new BadInputException(books.get(1) + ": a second --book needs 'replay --universe FILE'");
        }
        if (!books.isEmpty() && Files.isDirectory(books.get(0))) {
            throw new BadInputException(books.get(0) + ": a folder of books needs 'replay --universe FILE'");
        }
        return withOptions(books.isEmpty() ? new HashMap<>() : BookFile.read(books.get(0), warnings), overrides());
    }

    private String bookOrigin() {
        return books.isEmpty() ? "the book" : books.get(0).toString();
    }

    private Map<String, String> withOptions(Map<String, String> keys, Map<String, String> overriding) {
        keys.putAll(BookConfig.of(overriding).keys());
        defaults.forEach(keys::putIfAbsent);
        if (seed != null) {
            keys.put("seed", seed.toString());
        }
        if (reading.zone != null) {
            keys.putIfAbsent("zone", reading.zone.getId());
        }
        return keys;
    }

    /** Opens the files, and closes them again if the function fails. */
    private <T> T withFeed(Map<String, String> keys, String origin, Function<PriceFeed, T> user) {
        OtherFileHints.check(reading.ofOtherFiles);
        if (from.isAfter(to)) {
            throw new BadInputException("--from " + from + " is after --to " + to);
        }
        ZoneId given = reading.zone;
        PriceFeed feed = new PriceFeed(
                files.stream()
                        .flatMap(file -> tablesByFile
                                .computeIfAbsent(
                                        file, unused -> PriceSheets.in(TableFile.of(file, reading.hints(), warnings)))
                                .stream())
                        .toList(),
                reading,
                given != null ? given : zone(keys, origin),
                warnings);
        try {
            InstrumentKeys.matchAccents(
                    keys, keys.containsKey("symbols") ? InstrumentKeys.listed(keys) : feed.symbols());
            return user.apply(feed);
        } catch (BadInputException e) {
            feed.close();
            throw e;
        }
    }

    private PriceInput select(
            PriceFeed feed, Map<String, String> keys, String origin, List<String> instruments, Actions actions) {
        List<String> market = BookFile.split(keys.getOrDefault("market", ""));
        List<String> all = feed.symbols();
        Set<String> newcomers = actions.newcomers();
        List<String> rates = InstrumentKeys.rates(keys);
        if (!keys.containsKey("symbols")) {
            keys.put(
                    "symbols",
                    String.join(
                            ",",
                            all.stream()
                                    .filter(symbol -> !market.contains(symbol)
                                            && !newcomers.contains(symbol)
                                            && (!rates.contains(symbol) || InstrumentKeys.statesPosition(keys, symbol))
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
                columnsFor(
                        Stream.of(chosen, market, rates).flatMap(List::stream).toList(), actions.ofInstruments(), feed),
                Optional.ofNullable(keys.get("bar"))
                        .filter(bar -> bar.matches("PT\\d{1,6}[SMH]"))
                        .map(Duration::parse));
        feed.barLength().ifPresent(length -> keys.putIfAbsent("bar", length.toString()));
        return new PriceInput(feed, Map.copyOf(keys), chosen, origin, from, to);
    }

    /** A symbol that comes or goes needs a column only if the files have a bar of its time, which is not known yet. */
    private static List<String> columnsFor(List<String> first, List<Action> actions, PriceFeed feed) {
        Set<String> leaving =
                actions.stream().filter(Action::endsSymbol).map(Action::symbol).collect(Collectors.toSet());
        return Stream.concat(
                        first.stream().filter(symbol -> feed.has(symbol) || !leaving.contains(symbol)),
                        actions.stream()
                                .flatMap(action -> Stream.concat(
                                        action.arrival().stream(),
                                        Stream.of(action.symbol())
                                                .filter(unused -> action.arrival()
                                                        .filter(first::contains)
                                                        .isPresent())))
                                .filter(feed::has))
                .distinct()
                .toList();
    }

    /** Each is given once. The other files have their own allowance, so that the prices cannot use it up. */
    private Consumer<String> fewWarnings() {
        Set<String> given = new HashSet<>();
        return warning -> {
            if (command != null && given.size() < MAX_WARNINGS && given.add(warning)) {
                Console.warn(command.commandLine().getErr(), warning);
            }
        };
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
