package org.tailwatch.engine.config;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BookConfig;
import org.tailwatch.engine.store.JournalSpec;

/**
 * A book's own keys, checked. The keys of analytics stay in {@code settings} for them to read.
 *
 * @param analytics the ones to run; null for all that are or will be installed
 * @param recordedKeys as a {@link KeyList}, without those of the journal, so that its folder can be moved
 */
public record BookSpec(
        String name,
        List<String> priceSymbols,
        int instrumentCount,
        OptionalInt marketIndex,
        SortedMap<String, int[]> sectors,
        double[] positions,
        DaySpec days,
        int staleBars,
        long seed,
        boolean waitsForFits,
        @Nullable List<String> analytics,
        int historyBars,
        Optional<JournalSpec> journal,
        String[] recordedKeys,
        Settings settings) {
    public static final int MAX_INSTRUMENTS = 2_000;
    public static final double MAX_POSITION = 1e18;
    private static final long MAX_RETURNS_PER_DAY = 10_000_000;
    private static final double DEFAULT_POSITION = 1_000_000;

    private static final int DEFAULT_STALE_BARS = 20;
    private static final int DEFAULT_HISTORY_BARS = 20_000;
    private static final int DEFAULT_HISTORY_PRICES = 4_000_000;
    private static final int MAX_HISTORY_PRICES = 100_000_000;
    private static final String SECTOR = "sector.";
    private static final String POSITION = "position.";
    private static final Set<String> KEYS =
            Set.of("name", "symbols", "market", "stale.bars", "seed", "fit.wait", "analytics", "history.bars");

    /** Checks a configuration against the installed analytics, given as their keys by name. */
    public static BookSpec parse(BookConfig config, SortedMap<String, Set<String>> analyticKeys) {
        Settings settings = new Settings(config.keys());
        String installed =
                "installed analytics: " + (analyticKeys.isEmpty() ? "none" : String.join(", ", analyticKeys.keySet()));
        Set<String> known = new HashSet<>(KEYS);
        known.addAll(DaySpec.KEYS);
        known.addAll(JournalKeys.KEYS);
        analyticKeys.values().forEach(known::addAll);
        settings.requireOnly(known, List.of(SECTOR, POSITION, LimitSpec.PREFIX), " (" + installed + ")");
        if (!analyticKeys.keySet().containsAll(settings.names("analytics").orElse(List.of()))) {
            throw settings.invalid("analytics", "not all of them exist; " + installed);
        }
        return parseRecorded(config.keys());
    }

    /** Reads keys that have been checked before, perhaps against other analytics. */
    public static BookSpec parseRecorded(Map<String, String> keys) {
        Settings settings = new Settings(keys);

        List<String> symbols = settings.names("symbols").orElse(List.of());
        if (symbols.isEmpty() || symbols.size() > MAX_INSTRUMENTS) {
            throw settings.invalid("symbols", "a book needs from 1 to " + MAX_INSTRUMENTS + " symbols");
        }
        Optional<String> market = settings.text("market").map(name -> settings.requireName("market", name));
        List<String> priced =
                Stream.concat(symbols.stream(), market.stream()).distinct().toList();
        DaySpec days = DaySpec.parse(settings);
        if ((long) days.capacityBars() * priced.size() > MAX_RETURNS_PER_DAY) {
            throw settings.invalid("bar", "a day would hold over " + MAX_RETURNS_PER_DAY + " returns of this book");
        }
        return new BookSpec(
                settings.requireName("name", settings.text("name").orElse("book")),
                priced,
                symbols.size(),
                market.stream().mapToInt(priced::indexOf).findFirst(),
                sectors(settings, symbols),
                positions(settings, symbols),
                days,
                settings.integer("stale.bars", 2, 10_000).orElse(DEFAULT_STALE_BARS),
                settings.parsed("seed", Long::valueOf, "a whole number").orElse(1L),
                settings.flag("fit.wait").orElse(false),
                settings.names("analytics").orElse(null),
                settings.integer("history.bars", 0, MAX_HISTORY_PRICES / (priced.size() + 3))
                        .orElse(Math.min(DEFAULT_HISTORY_BARS, DEFAULT_HISTORY_PRICES / priced.size())),
                JournalKeys.parse(settings, priced.size()),
                KeyList.of(keys, key -> !key.startsWith(JournalKeys.PREFIX)),
                settings);
    }

    /** Whether a key is the engine's own, and not one of a limit, the journal or an analytic. */
    public static boolean shapesTheBook(String key) {
        return KEYS.contains(key) || DaySpec.KEYS.contains(key) || key.startsWith(SECTOR) || key.startsWith(POSITION);
    }

    public boolean runs(String analytic) {
        return analytics == null || analytics.contains(analytic);
    }

    private static SortedMap<String, int[]> sectors(Settings settings, List<String> symbols) {
        SortedMap<String, int[]> sectors = new TreeMap<>();
        for (String name : settings.suffixes(SECTOR)) {
            String key = SECTOR + name;
            List<String> members = settings.names(key).orElseThrow();
            if (members.isEmpty()) {
                throw settings.invalid(key, "a sector needs at least one member");
            }
            sectors.put(
                    settings.requireName(key, name),
                    members.stream()
                            .mapToInt(member -> indexOf(settings, key, member, symbols))
                            .toArray());
        }
        return sectors;
    }

    private static double[] positions(Settings settings, List<String> symbols) {
        double[] positions = new double[symbols.size()];
        Arrays.fill(positions, DEFAULT_POSITION);
        for (String symbol : settings.suffixes(POSITION)) {
            String key = POSITION + symbol;
            positions[indexOf(settings, key, symbol, symbols)] =
                    settings.number(key, -MAX_POSITION, MAX_POSITION).orElseThrow();
        }
        return positions;
    }

    private static int indexOf(Settings settings, String key, String symbol, List<String> symbols) {
        int index = symbols.indexOf(symbol);
        if (index < 0) {
            throw settings.invalid(
                    key,
                    "'" + symbol + "' is not among the symbols; did you mean '" + Spelling.nearest(symbol, symbols)
                            + "'?");
        }
        return index;
    }
}
