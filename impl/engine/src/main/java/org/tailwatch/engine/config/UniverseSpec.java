package org.tailwatch.engine.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Keys;
import org.tailwatch.engine.store.JournalSpec;

/**
 * A universe's keys as they were last given, checked. A private universe has all of its book's keys. Its instruments are
 * apart, since events change them.
 *
 * @param analytics the ones to run; null for all that are or will be installed
 * @param historyBars the stated length of the history, or else the default for these instruments
 * @param refusesBadPrices whether one unusable price refuses its bar, and does not just count as missing
 * @param readsWallClock whether the engine's own clock tells it when a bar is overdue
 * @param hasOwnRings whether its readings come from its own {@code poll}, and not from the engine's
 */
public record UniverseSpec(
        Sharing sharing,
        String name,
        DaySpec days,
        List<VenueSpec> venues,
        int staleBars,
        boolean refusesBadPrices,
        boolean waitsForFits,
        boolean readsWallClock,
        @Nullable List<String> analytics,
        int historyBars,
        boolean hasOwnRings,
        Optional<JournalSpec> journal,
        Settings settings) {
    /** Whom a universe serves. */
    public enum Sharing {
        /** One book for good, which a host opened with all the keys. */
        PRIVATE,
        SHARED
    }

    public static final String SEED = "seed";

    private static final String LATER = "symbols.later";
    /** The engine's defaults that an analytic can read, or that a recorded key is compared with. */
    public static final Map<String, String> DEFAULTS = Map.of(SEED, "1", "stale.bars", "20", "day.roll", "00:00");

    static final Set<String> KEYS = Set.of(
            "name",
            "symbols",
            "market",
            "stale.bars",
            SEED,
            "fit.wait",
            "analytics",
            "history.bars",
            "poll",
            "bad.prices",
            Keys.FEED_CLOCK,
            Terms.CURRENCY,
            LATER);
    private static final Set<String> FIXED =
            Set.of("name", "market", "stale.bars", "zone", "bar", "day.roll", "day.open", "day.close", "history.bars");
    private static final long MAX_RETURNS_PER_DAY = 10_000_000;
    private static final int DEFAULT_HISTORY_BARS = 20_000;
    private static final int DEFAULT_HISTORY_PRICES = 4_000_000;
    private static final int MAX_HISTORY_PRICES = 100_000_000;

    /** Reads the engine's own keys. {@link KeyOwners} checks that the others exist. */
    public static UniverseSpec parse(Sharing sharing, Map<String, String> keys) {
        Settings settings = new Settings(keys);
        Settings withDefaults = new Settings(KeyValues.overlay(DEFAULTS, keys));
        Instruments instruments = new Instruments(keys, Map.of());
        int width = instruments.priced().size();
        Terms unused = new Terms(settings, instruments);
        withDefaults.parsed(SEED, Long::valueOf, "a whole number");
        boolean waitsForFits = settings.flag(Keys.FIT_WAIT).orElse(false);
        UniverseSpec spec = new UniverseSpec(
                sharing,
                settings.requireName(
                        "name", settings.text("name").orElse(sharing == Sharing.PRIVATE ? "book" : "universe")),
                DaySpec.parse(settings),
                VenueSpec.parseAll(settings),
                withDefaults.integer("stale.bars", 2, 10_000).orElseThrow(),
                settings.choice("bad.prices", List.of("refuse", "missing"))
                        .map("refuse"::equals)
                        .orElse(sharing == Sharing.PRIVATE),
                waitsForFits,
                settings.choice(Keys.FEED_CLOCK, List.of("wall", "host"))
                        .map("wall"::equals)
                        .orElse(!waitsForFits),
                settings.names("analytics").orElse(null),
                settings.integer("history.bars", 0, MAX_HISTORY_PRICES / (width + 3))
                        .orElse(Math.min(DEFAULT_HISTORY_BARS, DEFAULT_HISTORY_PRICES / width)),
                settings.choice("poll", List.of("engine", "own"))
                        .map("own"::equals)
                        .orElse(sharing == Sharing.SHARED),
                JournalKeys.parse(settings, width),
                settings);
        spec.requireRoomFor(width);
        return spec;
    }

    public boolean isPrivate() {
        return sharing == Sharing.PRIVATE;
    }

    /** For a message. A host knows a private universe only as its book. */
    public String describe() {
        return (isPrivate() ? "book '" : "universe '") + name + "'";
    }

    public boolean runs(String analytic) {
        return analytics == null || analytics.contains(analytic);
    }

    /** The symbols that a book can hold. A private book cannot hold a market proxy that its {@code symbols} lack. */
    public List<String> tradable(Instruments instruments) {
        return isPrivate() ? instruments.listed() : instruments.priced();
    }

    /** Without the journal's keys, so that its folder can be moved. */
    public Map<String, String> recordedKeys() {
        return KeyValues.filter(settings.keys(), key -> !key.startsWith(JournalKeys.PREFIX));
    }

    /** Checks that each key about one instrument names one that the universe has, has had, or expects. */
    public void requireKnownSymbols(Instruments instruments) {
        List<String> later = settings.names(LATER).orElse(List.of());
        BiConsumer<String, String> require = (key, symbol) -> {
            if (!instruments.idsBySymbol().containsKey(symbol) && !later.contains(symbol)) {
                throw settings.invalid(key, Instruments.notAmong(symbol, instruments.priced()));
            }
        };
        Terms.PREFIXES.forEach(
                prefix -> settings.suffixes(prefix).forEach(symbol -> require.accept(prefix + symbol, symbol)));
        venues.forEach(venue -> venue.symbols().forEach(symbol -> require.accept(venue.symbolsKey(), symbol)));
    }

    public void requireRoomFor(int width) {
        if ((long) days.capacityBars() * width > MAX_RETURNS_PER_DAY) {
            throw settings.invalid("bar", "a day would hold over " + MAX_RETURNS_PER_DAY + " returns");
        }
    }

    /** The first key of another spec that would give the same bars another meaning. The history keeps its length. */
    public Optional<String> firstFixedKeyChangedBy(UniverseSpec next, int keptHistoryBars) {
        Map<String, String> implied =
                KeyValues.overlay(DEFAULTS, Map.of("history.bars", String.valueOf(keptHistoryBars)));
        return KeyValues.changed(withName(implied), next.withName(implied)).stream()
                .filter(key -> FIXED.contains(key) || (isPrivate() && Instruments.isKey(key)))
                .findFirst();
    }

    /** The first key of another spec that is read only when the universe is opened. */
    public Optional<String> firstOpeningKeyChangedBy(UniverseSpec next) {
        if (hasOwnRings != next.hasOwnRings) {
            return Optional.of("poll");
        }
        return KeyValues.changed(settings.keys(), next.settings.keys()).stream()
                .filter(key -> key.startsWith(JournalKeys.PREFIX))
                .findFirst()
                .filter(key -> !journal.map(JournalSpec::toList).equals(next.journal.map(JournalSpec::toList)));
    }

    private Map<String, String> withName(Map<String, String> implied) {
        return KeyValues.overlay(KeyValues.overlay(implied, settings.keys()), Map.of("name", name));
    }
}
