package org.tailwatch.bundles.shell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.felix.service.command.Descriptor;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.tailwatch.api.Book;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.Reading;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.Universe;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Health;
import org.tailwatch.api.monitor.Monitor;

/** The commands of the scope {@code tailwatch}. Each returns text, which the shell prints. */
@Component(
        service = ShellCommands.class,
        property = {
            "osgi.command.scope=tailwatch",
            "osgi.command.function=books",
            "osgi.command.function=reading",
            "osgi.command.function=limits",
            "osgi.command.function=acknowledge",
            "osgi.command.function=raise",
            "osgi.command.function=health",
            "osgi.command.function=counters"
        })
public final class ShellCommands {
    private static final Pattern METRIC_KEY = Pattern.compile("limit\\.([^.]+)\\.metric");
    private static final MathContext SHOWN_DIGITS = new MathContext(6);
    static final String NONE = "-";

    private final Monitor monitor;

    @Activate
    public ShellCommands(@Reference Monitor monitor) {
        this.monitor = monitor;
    }

    @Descriptor("list the open books")
    public String books() {
        TextTable table = new TextTable("book", "path", "prices", "bars", "last bar", "journal", "universe", "parent");
        Map<Book, Universe> universes = new HashMap<>();
        monitor.universes().forEach(universe -> universe.books().forEach(book -> universes.put(book, universe)));
        for (Book book : monitor.books()) {
            table.add(
                    book.name(),
                    book instanceof RingBook || universes.get(book) instanceof RingUniverse ? "ring" : "direct",
                    book.priceSymbols().size(),
                    monitor.counter(book.name(), Counter.BARS),
                    monitor.currentReading(book.name())
                            .map(ShellCommands::timeOf)
                            .orElse(NONE),
                    describe(book.journal()),
                    Optional.ofNullable(universes.get(book)).map(Universe::name).orElse(NONE),
                    monitor.keys(book.name()).keys().getOrDefault("parent", NONE));
        }
        return table.toString();
    }

    @Descriptor("show a book's or a universe's latest reading")
    public String reading(@Descriptor("the book") String book) {
        return reading(book, "");
    }

    @Descriptor("show some columns of a book's latest reading")
    public String reading(@Descriptor("the book") String book, @Descriptor("part of the columns' names") String part) {
        Optional<Reading> latest = monitor.currentReading(book);
        if (latest.isEmpty()) {
            return "no reading yet";
        }
        Reading reading = latest.get();
        TextTable table = new TextTable("column", "value", "status");
        reading.columns().stream()
                .filter(column -> column.contains(part))
                .forEach(column -> table.add(column, valueOf(reading, column), lowerCase(reading.status(column))));
        return "bar " + reading.sequence() + ", ending " + timeOf(reading) + System.lineSeparator() + table;
    }

    @Descriptor("show a book's limits, and where each stands")
    public String limits(@Descriptor("the book") String book) {
        Map<String, String> keys = monitor.keys(book).keys();
        Optional<Reading> latest = monitor.currentReading(book);
        TextTable table = new TextTable("limit", "metric", "value", "warn", "breach", "use", "state");
        keys.forEach((key, metric) -> {
            Matcher limit = METRIC_KEY.matcher(key);
            if (limit.matches()) {
                String name = limit.group(1);
                table.add(
                        name,
                        metric,
                        latest.map(reading -> valueOf(reading, metric)).orElse(NONE),
                        keys.getOrDefault("limit." + name + ".warn", NONE),
                        keys.getOrDefault("limit." + name + ".breach", NONE),
                        latest.map(reading -> valueOf(reading, "limit_" + name + "_use"))
                                .orElse(NONE),
                        lowerCase(
                                latest.map(reading -> reading.limitState(name)).orElse(LimitState.UNKNOWN)));
            }
        });
        return table.toString();
    }

    @Descriptor("end the latch of a limit's breach")
    public String acknowledge(
            @Descriptor("the book") String book,
            @Descriptor("the limit") String limit,
            @Descriptor("who does it") String who,
            @Descriptor("why") String why) {
        find(book).acknowledge(limit, who, why);
        return "acknowledged";
    }

    @Descriptor("give a limit a looser breach level for a time")
    public String raise(
            @Descriptor("the book") String book,
            @Descriptor("the limit") String limit,
            @Descriptor("the level") double breach,
            @Descriptor("for how long from the last bar, such as PT2H") String duration,
            @Descriptor("who does it") String who,
            @Descriptor("why") String why) {
        Reading latest = monitor.currentReading(book)
                .orElseThrow(() -> new IllegalStateException("the book has had no bar yet"));
        Instant until = Instant.ofEpochMilli(latest.endTimeMs()).plus(Duration.parse(duration));
        find(book).raise(limit, breach, until.toEpochMilli(), who, why);
        return "raised until " + until;
    }

    @Descriptor("say whether every book can do its work, and if not, why")
    public String health() {
        return describe(monitor.health());
    }

    @Descriptor("say whether a book can do its work, and if not, why")
    public String health(@Descriptor("the book") String book) {
        return describe(monitor.health(book));
    }

    @Descriptor("show the engine's counters")
    public String counters() {
        return tableOf(monitor::counter);
    }

    @Descriptor("show a book's counters")
    public String counters(@Descriptor("the book") String book) {
        return tableOf(counter -> monitor.counter(book, counter));
    }

    static String describe(Optional<BookJournal> journal) {
        return journal.map(open -> open.fault().orElse(open.folder().toString()))
                .orElse(NONE);
    }

    private static String describe(Health health) {
        TextTable table = new TextTable(lowerCase(health.status()));
        health.reasons().forEach(table::add);
        return table.toString();
    }

    private Book find(String name) {
        return monitor.books().stream()
                .filter(book -> book.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new ConfigException("unknown book '" + name + "'"));
    }

    private static String tableOf(ToLongFunction<Counter> counters) {
        TextTable table = new TextTable("counter", "value");
        Stream.of(Counter.values()).forEach(counter -> table.add(lowerCase(counter), counters.applyAsLong(counter)));
        return table.toString();
    }

    private static String valueOf(Reading reading, String column) {
        return reading.status(column).hasValue()
                ? new BigDecimal(reading.valueOr(column, 0), SHOWN_DIGITS)
                        .stripTrailingZeros()
                        .toPlainString()
                : NONE;
    }

    private static String timeOf(Reading reading) {
        return Instant.ofEpochMilli(reading.endTimeMs())
                .atOffset(ZoneOffset.ofTotalSeconds(reading.offsetSeconds()))
                .toString();
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
