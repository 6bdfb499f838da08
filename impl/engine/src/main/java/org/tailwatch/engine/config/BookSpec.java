package org.tailwatch.engine.config;

import java.util.Arrays;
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

    /** The position in each instrument that the book can hold. */
    public double[] firstPositions(UniverseSpec universe, Instruments instruments) {
        List<String> tradable = universe.tradable(instruments);
        double[] positions = new double[tradable.size()];
        Arrays.fill(positions, defaultPosition(universe));
        for (String symbol : settings.suffixes(POSITION)) {
            int index = instruments.indexOfAnySymbol(symbol);
            boolean isRetired =
                    index == Instruments.UNKNOWN && instruments.idsBySymbol().containsKey(symbol);
            if (isRetired && amount(symbol) == 0) {
                continue;
            }
            if (index == Instruments.UNKNOWN || index >= positions.length) {
                throw settings.invalid(
                        POSITION + symbol,
                        isRetired ? "'" + symbol + "' has been retired" : Instruments.notAmong(symbol, tradable));
            }
            positions[index] = amount(symbol);
        }
        return positions;
    }

    /** The first {@code position.} key that another spec of this book changes. One of a retired instrument can be left out. */
    public Optional<String> firstPositionChangedBy(BookSpec next, UniverseSpec universe, Instruments instruments) {
        Map<Object, Double> before = amountsById(instruments);
        Map<Object, Double> after = next.amountsById(instruments);
        return Stream.concat(
                        next.settings.suffixes(POSITION).stream(),
                        settings.suffixes(POSITION).stream()
                                .filter(symbol -> instruments.indexOfAnySymbol(symbol) != Instruments.UNKNOWN))
                .filter(symbol -> {
                    Object id = idOf(symbol, instruments);
                    double fallback = defaultPosition(universe);
                    return before.getOrDefault(id, fallback).doubleValue() != after.getOrDefault(id, fallback);
                })
                .map(symbol -> POSITION + symbol)
                .findFirst();
    }

    private Map<Object, Double> amountsById(Instruments instruments) {
        Map<Object, Double> amounts = new HashMap<>();
        settings.suffixes(POSITION).forEach(symbol -> amounts.put(idOf(symbol, instruments), amount(symbol)));
        return amounts;
    }

    private double amount(String symbol) {
        return settings.number(POSITION + symbol, -MAX_POSITION, MAX_POSITION).orElseThrow();
    }

    private static Object idOf(String symbol, Instruments instruments) {
        return Objects.<Object>requireNonNullElse(instruments.idsBySymbol().get(symbol), symbol);
    }

    private static double defaultPosition(UniverseSpec universe) {
        return universe.isPrivate() ? PRIVATE_DEFAULT_POSITION : 0;
    }
}
