package org.tailwatch.engine.config;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ConfigException;

/**
 * A book's keys, checked. Those of analytics stay in {@code settings} for them to read.
 *
 * @param analytics the ones to run; null for all that its universe runs
 */
public record BookSpec(
        String name, Optional<String> parent, @Nullable List<String> analytics, Settings settings) {
    public static final double MAX_POSITION = 1e18;
    public static final String POSITION = "position.";
    public static final String QUANTITY = "quantity.";
    public static final String UNIVERSE = "universe";
    static final Set<String> KEYS = Set.of("name", "parent", UNIVERSE, "analytics");

    private static final double PRIVATE_DEFAULT_POSITION = 1_000_000;

    public static BookSpec parse(Map<String, String> keys) {
        Settings settings = new Settings(KeyValues.filter(keys, key -> !key.startsWith(JournalKeys.PREFIX)));
        return new BookSpec(
                settings.requireName("name", settings.text("name").orElse("book")),
                settings.text("parent").filter(name -> !name.isEmpty()),
                settings.names("analytics").orElse(null),
                settings);
    }

    /** Says whose mistake it is, since a universe has many books. */
    public static ConfigException inBook(String book, ConfigException mistake) {
        return new ConfigException("book '" + book + "': " + mistake.getMessage());
    }

    /** Takes the books in the order in which they lead back to one of them. */
    public static ConfigException cycleOfParents(Collection<String> books, String again) {
        List<String> cycle =
                books.stream().dropWhile(book -> !book.equals(again)).toList();
        return new ConfigException("the parents form a cycle: " + String.join(" -> ", cycle) + " -> " + again);
    }

    public boolean runs(String analytic) {
        return analytics == null || analytics.contains(analytic);
    }

    public Map<String, String> limitKeys() {
        return KeyValues.filter(settings.keys(), key -> key.startsWith(LimitSpec.PREFIX));
    }

    /** These keys with the limits among the other ones. */
    public BookSpec withLimitsOf(Map<String, String> other) {
        return parse(KeyValues.overlay(
                KeyValues.filter(settings.keys(), key -> !key.startsWith(LimitSpec.PREFIX)),
                KeyValues.filter(other, key -> key.startsWith(LimitSpec.PREFIX))));
    }

    /** The constant amount in each instrument that the book can hold. */
    public double[] firstAmounts(UniverseSpec universe, Instruments instruments) {
        double[] amounts = read(POSITION, universe, instruments);
        defaulted(universe, instruments)
                .forEach(symbol -> amounts[instruments.indexOf(symbol)] = PRIVATE_DEFAULT_POSITION);
        return amounts;
    }

    public double[] firstQuantities(UniverseSpec universe, Instruments instruments) {
        for (String symbol : settings.suffixes(QUANTITY)) {
            if (settings.text(POSITION + symbol).isPresent()) {
                throw settings.invalid(
                        QUANTITY + symbol, "the book has " + POSITION + symbol + " too; give one or the other");
            }
        }
        return read(QUANTITY, universe, instruments);
    }

    /** The instruments in which a private book holds 1,000,000 because no key says otherwise. */
    public List<String> defaulted(UniverseSpec universe, Instruments instruments) {
        return instruments.listed().stream()
                .filter(symbol -> universe.isPrivate()
                        && settings.text(POSITION + symbol).isEmpty()
                        && settings.text(QUANTITY + symbol).isEmpty())
                .toList();
    }

    /** The first key of a position that another spec of this book changes. One of a retired instrument can be left out. */
    public Optional<String> firstPositionChangedBy(BookSpec next, UniverseSpec universe, Instruments instruments) {
        return Stream.of(POSITION, QUANTITY)
                .flatMap(prefix -> {
                    Map<Object, Double> before = valuesById(prefix, universe, instruments);
                    Map<Object, Double> after = next.valuesById(prefix, universe, instruments);
                    return Stream.of(
                                    next.settings.suffixes(prefix).stream(),
                                    Stream.concat(
                                                    settings.suffixes(prefix).stream(),
                                                    next.defaulted(universe, instruments).stream())
                                            .filter(symbol ->
                                                    instruments.indexOfAnySymbol(symbol) != Instruments.UNKNOWN))
                            .flatMap(symbols -> symbols)
                            .filter(symbol -> before.getOrDefault(idOf(symbol, instruments), 0.0)
                                            .doubleValue()
                                    != after.getOrDefault(idOf(symbol, instruments), 0.0))
                            .map(symbol -> prefix + symbol);
                })
                .findFirst();
    }

    private double[] read(String prefix, UniverseSpec universe, Instruments instruments) {
        List<String> tradable = universe.tradable(instruments);
        double[] values = new double[tradable.size()];
        for (String symbol : settings.suffixes(prefix)) {
            int index = instruments.indexOfAnySymbol(symbol);
            boolean isRetired =
                    index == Instruments.UNKNOWN && instruments.idsBySymbol().containsKey(symbol);
            if (isRetired && valueOf(prefix + symbol) == 0) {
                continue;
            }
            if (index == Instruments.UNKNOWN || index >= values.length) {
                throw settings.invalid(
                        prefix + symbol,
                        isRetired ? "'" + symbol + "' has been retired" : Instruments.notAmong(symbol, tradable));
            }
            values[index] = valueOf(prefix + symbol);
        }
        return values;
    }

    private Map<Object, Double> valuesById(String prefix, UniverseSpec universe, Instruments instruments) {
        Map<Object, Double> values = new HashMap<>();
        settings.suffixes(prefix).forEach(symbol -> values.put(idOf(symbol, instruments), valueOf(prefix + symbol)));
        if (prefix.equals(POSITION)) {
            defaulted(universe, instruments)
                    .forEach(symbol -> values.put(idOf(symbol, instruments), PRIVATE_DEFAULT_POSITION));
        }
        return values;
    }

    private double valueOf(String key) {
        return settings.number(key, -MAX_POSITION, MAX_POSITION).orElseThrow();
    }

    private static Object idOf(String symbol, Instruments instruments) {
        return Objects.<Object>requireNonNullElse(instruments.idsBySymbol().get(symbol), symbol);
    }
}
