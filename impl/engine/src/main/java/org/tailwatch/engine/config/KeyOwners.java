package org.tailwatch.engine.config;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailwatch.api.Keys;

/**
 * Knows which keys exist, and whether each belongs on a universe or on a book. A universe may have an analytic's book key
 * too, which its books then take unless they have their own.
 *
 * @param keysByAnalytic all the keys of each installed analytic
 * @param universeKeys those of them that a book in a shared universe cannot have
 */
public record KeyOwners(SortedMap<String, Set<String>> keysByAnalytic, Set<String> universeKeys) {
    private static final List<String> BOOK_PREFIXES = List.of(BookSpec.POSITION, BookSpec.QUANTITY, LimitSpec.PREFIX);
    private static final List<String> UNIVERSE_PREFIXES = Stream.concat(
                    Stream.of(Instruments.SECTOR, Instruments.RATE, Hours.FROM, VenueSpec.PREFIX),
                    Terms.PREFIXES.stream())
            .toList();

    static final List<String> PREFIXES =
            Stream.concat(UNIVERSE_PREFIXES.stream(), BOOK_PREFIXES.stream()).toList();

    /** For keys that have no case. Takes the symbols of the book's universe, if it is in a shared one. */
    public Map<String, String> respell(Map<String, String> keys, List<String> sharedSymbols) {
        Set<String> known = engineKeys();
        known.addAll(BookSpec.KEYS);
        keysByAnalytic.values().forEach(known::addAll);
        Stream<String> own = keys.keySet().stream()
                .filter(Keys.SYMBOLS::equalsIgnoreCase)
                .flatMap(key -> Stream.of(keys.getOrDefault(key, "").split(",", -1)))
                .map(String::strip);
        return new KeyCase(known, Stream.concat(sharedSymbols.stream(), own).toList()).respell(keys);
    }

    public UniverseSpec checkUniverse(UniverseSpec.Sharing sharing, Map<String, String> keys) {
        Settings settings = new Settings(keys);
        for (String key : keys.keySet()) {
            if (key.equals("parent") || key.equals(BookSpec.UNIVERSE)) {
                throw settings.invalid(key, "only a book that is opened on a universe has this key");
            }
            if (sharing == UniverseSpec.Sharing.SHARED && BOOK_PREFIXES.stream().anyMatch(key::startsWith)) {
                throw settings.invalid(key, "this key belongs on a book, and not on a universe");
            }
        }
        requireKnown(settings, engineKeys(), PREFIXES);
        return UniverseSpec.parse(sharing, keys);
    }

    public BookSpec checkBook(UniverseSpec universe, Map<String, String> keys) {
        Settings settings = new Settings(keys);
        Set<String> ofUniverse = engineKeys();
        ofUniverse.addAll(universeKeys);
        ofUniverse.removeAll(BookSpec.KEYS);
        for (String key : keys.keySet()) {
            if (ofUniverse.contains(key) || UNIVERSE_PREFIXES.stream().anyMatch(key::startsWith)) {
                throw settings.invalid(
                        key, "this key belongs on universe '" + universe.name() + "', and not on a book");
            }
        }
        requireKnown(settings, new HashSet<>(BookSpec.KEYS), BOOK_PREFIXES);
        if (!settings.text(BookSpec.UNIVERSE).orElse(universe.name()).equals(universe.name())) {
            throw settings.invalid(BookSpec.UNIVERSE, "unknown universe; the book is on '" + universe.name() + "'");
        }
        BookSpec book = BookSpec.parse(keys);
        if (book.analytics() != null && !book.analytics().stream().allMatch(universe::runs)) {
            throw settings.invalid("analytics", "universe '" + universe.name() + "' runs only " + universe.analytics());
        }
        return book;
    }

    private static Set<String> engineKeys() {
        return Stream.of(UniverseSpec.KEYS, DaySpec.KEYS, JournalKeys.KEYS)
                .flatMap(Set::stream)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private void requireKnown(Settings settings, Set<String> known, List<String> prefixes) {
        String installed = "installed analytics: "
                + (keysByAnalytic.isEmpty() ? "none" : String.join(", ", keysByAnalytic.keySet()));
        keysByAnalytic.values().forEach(known::addAll);
        settings.requireOnly(
                known,
                Stream.concat(
                                prefixes.stream(),
                                known.stream().filter(key -> key.endsWith(".")).sorted())
                        .toList(),
                " (" + installed + ")");
        if (!keysByAnalytic.keySet().containsAll(settings.names("analytics").orElse(List.of()))) {
            throw settings.invalid("analytics", "not all of them exist; " + installed);
        }
    }
}
