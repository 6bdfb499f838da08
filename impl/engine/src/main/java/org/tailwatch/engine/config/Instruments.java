package org.tailwatch.engine.config;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.Object2IntHashMap;
import org.tailwatch.models.contract.Reshape;

/**
 * A universe's instruments at one time. An instrument keeps its id for good, while its symbol and its place can change. It
 * is immutable.
 */
public final class Instruments {
    public static final int MAX_LISTED = 2_000;
    public static final int UNKNOWN = -1;
    public static final String SYMBOLS = "symbols";
    public static final String SECTOR = "sector.";
    static final String RATE = "rate.";

    /** Before the column of a rate that is quoted the other way round. */
    static final String INVERSE = "1/";

    private static final String MARKET = "market";

    private final Map<String, String> keys;
    private final List<String> listed;
    private final List<String> priced;
    private final OptionalInt marketIndex;
    private final SortedMap<String, int[]> sectors = new TreeMap<>();
    private final Object2IntHashMap<String> indexes = new Object2IntHashMap<>(UNKNOWN);
    // Every symbol that there has ever been, so that keys which were written for an earlier one still mean something.
    private final Map<String, Integer> idsBySymbol;
    private final int[] ids;

    /** Reads the keys that describe instruments. A symbol that is not among the known ones gets the next free id. */
    public Instruments(Map<String, String> allKeys, Map<String, Integer> knownIds) {
        keys = KeyValues.filter(allKeys, Instruments::isKey);
        Settings settings = new Settings(keys);
        listed = settings.names(SYMBOLS).orElse(List.of());
        if (listed.isEmpty() || listed.size() > MAX_LISTED) {
            throw settings.invalid(SYMBOLS, "there must be from 1 to " + MAX_LISTED + " symbols");
        }
        Optional<String> market = settings.text(MARKET).map(name -> settings.requireName(MARKET, name));
        Stream<String> rates = settings.suffixes(RATE).stream()
                .map(currency -> settings.requireName(
                        RATE + currency,
                        columnOfRate(settings.text(RATE + currency).orElseThrow())));
        priced = Stream.of(listed.stream(), market.stream(), rates)
                .flatMap(symbols -> symbols)
                .distinct()
                .toList();
        priced.forEach(symbol -> indexes.put(symbol, indexes.size()));
        marketIndex = market.stream().mapToInt(this::indexOf).findFirst();
        settings.suffixes(SECTOR)
                .forEach(name -> sectors.put(settings.requireName(SECTOR + name, name), members(settings, name)));

        idsBySymbol = new TreeMap<>(knownIds);
        int[] nextId = {knownIds.values().stream().mapToInt(id -> id + 1).max().orElse(0)};
        ids = priced.stream()
                .mapToInt(symbol -> idsBySymbol.computeIfAbsent(symbol, unused -> nextId[0]++))
                .toArray();
    }

    public static boolean isKey(String key) {
        return key.equals(SYMBOLS) || key.equals(MARKET) || key.startsWith(SECTOR) || key.startsWith(RATE);
    }

    static String columnOfRate(String rate) {
        return rate.startsWith(INVERSE) ? rate.substring(INVERSE.length()).strip() : rate;
    }

    /** The keys that describe these instruments. */
    public Map<String, String> keys() {
        return Collections.unmodifiableMap(keys);
    }

    public Map<String, Integer> idsBySymbol() {
        return Collections.unmodifiableMap(idsBySymbol);
    }

    /** Those of the key {@code symbols}. */
    public List<String> listed() {
        return listed;
    }

    /** The order of a bar's prices. */
    public List<String> priced() {
        return priced;
    }

    public OptionalInt marketIndex() {
        return marketIndex;
    }

    /** The indexes of each sector's members, which the caller must not change. */
    public SortedMap<String, int[]> sectors() {
        return Collections.unmodifiableSortedMap(sectors);
    }

    /** {@link #UNKNOWN} for a symbol that is not priced now. It allocates nothing. */
    public int indexOf(String symbol) {
        return indexes.getValue(symbol);
    }

    /** The same, but an instrument is found by an earlier symbol too. */
    public int indexOfAnySymbol(String symbol) {
        int index = indexOf(symbol);
        return index == UNKNOWN && idsBySymbol.containsKey(symbol) ? indexOfId(idsBySymbol.get(symbol)) : index;
    }

    /** Today's name of a column that may end in an instrument's earlier symbol. */
    public String currentColumn(String column) {
        for (int at = column.indexOf('_'); at >= 0; at = column.indexOf('_', at + 1)) {
            int index = indexOfAnySymbol(column.substring(at + 1));
            if (index != UNKNOWN) {
                return column.substring(0, at + 1) + priced.get(index);
            }
        }
        return column;
    }

    /** How state that was saved with earlier instruments moves to these. */
    public Reshape reshapeFrom(Instruments earlier) {
        return new Reshape(IntStream.of(ids).map(earlier::indexOfId).toArray(), earlier.ids.length);
    }

    /** Whether every instrument has its earlier place and sectors. */
    public boolean differsInNamesAloneFrom(Instruments earlier) {
        return Arrays.equals(ids, earlier.ids)
                && listed.size() == earlier.listed.size()
                && sectors.keySet().equals(earlier.sectors.keySet())
                && Arrays.deepEquals(
                        sectors.values().toArray(), earlier.sectors.values().toArray());
    }

    /** Why a symbol cannot be used, with the nearest that can. */
    public static String notAmong(String symbol, List<String> symbols) {
        return "'" + symbol + "' is not among the symbols; did you mean '" + Spelling.nearest(symbol, symbols) + "'?";
    }

    private int indexOfId(int id) {
        return IntStream.range(0, ids.length)
                .filter(i -> ids[i] == id)
                .findFirst()
                .orElse(UNKNOWN);
    }

    private int[] members(Settings settings, String sector) {
        String key = SECTOR + sector;
        List<String> members = settings.names(key).orElseThrow();
        if (members.isEmpty()) {
            throw settings.invalid(key, "a sector needs at least one member");
        }
        for (String member : members) {
            if (indexOf(member) == UNKNOWN || indexOf(member) >= listed.size()) {
                throw settings.invalid(key, notAmong(member, listed));
            }
        }
        return members.stream().mapToInt(this::indexOf).toArray();
    }
}
