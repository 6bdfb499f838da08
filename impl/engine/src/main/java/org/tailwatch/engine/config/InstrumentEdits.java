package org.tailwatch.engine.config;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailwatch.api.ConfigException;

/** Works out a universe's instruments after a change. A change that makes no sense throws a {@link ConfigException}. */
public final class InstrumentEdits {
    private final Instruments before;
    private final Map<String, String> keys;
    private final Map<String, Integer> ids;

    public InstrumentEdits(Instruments before) {
        this.before = before;
        keys = new TreeMap<>(before.keys());
        ids = new TreeMap<>(before.idsBySymbol());
    }

    public Instruments add(String symbol, String sector) {
        // The market proxy has a history already, and keeps it when it is listed.
        if (before.indexOf(symbol) < before.listed().size()) {
            requireNew(symbol);
        }
        keys.merge(Instruments.SYMBOLS, "," + symbol, String::concat);
        join(symbol, sector);
        return new Instruments(keys, ids);
    }

    public Instruments retire(String symbol) {
        if (symbol.equals(keys.get("market"))) {
            throw new ConfigException("'" + symbol + "' is the market proxy, which cannot be retired");
        }
        ratesIn(symbol).stream().findFirst().ifPresent(key -> {
            throw new ConfigException("'" + symbol + "' is the price of " + key + ", and cannot be retired");
        });
        requireAmong(symbol, before.listed());
        editLists(key -> true, names -> names.remove(symbol));
        return new Instruments(keys, ids);
    }

    public Instruments rename(String symbol, String newSymbol) {
        requireAmong(symbol, before.priced());
        requireNew(newSymbol);
        ids.put(newSymbol, requireNonNull(ids.get(symbol)));
        ratesIn(symbol)
                .forEach(key -> keys.compute(
                        key,
                        (unused, rate) ->
                                (String.valueOf(rate).startsWith(Instruments.INVERSE) ? Instruments.INVERSE : "")
                                        + newSymbol));
        editLists(key -> true, names -> names.replaceAll(name -> name.equals(symbol) ? newSymbol : name));
        return new Instruments(keys, ids);
    }

    public Instruments move(String symbol, String sector) {
        requireAmong(symbol, before.listed());
        editLists(key -> key.startsWith(Instruments.SECTOR), names -> names.remove(symbol));
        join(symbol, sector);
        return new Instruments(keys, ids);
    }

    /**
     * Follows a change in the keys that the host gives. Keys that are as they were last given leave the events since then
     * in force, and so a host can restart with its first keys.
     *
     * @return nothing if the instruments stay as they are
     */
    public Optional<Instruments> follow(Map<String, String> lastGiven, Map<String, String> given) {
        Instruments then = new Instruments(lastGiven, Map.of());
        Instruments now = new Instruments(given, Map.of());
        if (KeyValues.changed(then.keys(), now.keys()).isEmpty()
                || KeyValues.changed(before.keys(), now.keys()).isEmpty()) {
            return Optional.empty();
        }
        for (String symbol :
                Stream.concat(before.priced().stream(), now.priced().stream()).toList()) {
            boolean isThere = before.indexOf(symbol) != Instruments.UNKNOWN;
            boolean isWanted = now.indexOf(symbol) != Instruments.UNKNOWN;
            if (isThere != isWanted && isWanted == (then.indexOf(symbol) != Instruments.UNKNOWN)) {
                throw new ConfigException("the keys would undo the " + (isThere ? "arrival" : "departure") + " of '"
                        + symbol + "'; begin from symbols=" + String.join(",", before.listed()));
            }
            if (!isThere) {
                requireNew(symbol);
            }
        }
        return Optional.of(new Instruments(given, ids));
    }

    /** A symbol that another instrument once had starts afresh. */
    private void requireNew(String symbol) {
        requirePlain("symbol", symbol);
        if (before.indexOf(symbol) != Instruments.UNKNOWN) {
            throw new ConfigException("the universe has '" + symbol + "' already");
        }
        ids.put(symbol, Collections.max(ids.values()) + 1);
    }

    private List<String> ratesIn(String symbol) {
        return keys.entrySet().stream()
                .filter(key -> key.getKey().startsWith(Instruments.RATE)
                        && Instruments.columnOfRate(key.getValue()).equals(symbol))
                .map(Map.Entry::getKey)
                .toList();
    }

    private void join(String symbol, String sector) {
        if (!sector.isEmpty()) {
            requirePlain("sector", sector);
            keys.merge(Instruments.SECTOR + sector, symbol, (members, added) -> members + "," + added);
        }
    }

    /** A sector that loses its last member goes. */
    private void editLists(Predicate<String> wanted, Consumer<List<String>> edit) {
        for (String key : List.copyOf(KeyValues.filter(keys, wanted).keySet())) {
            List<String> names = new ArrayList<>(new Settings(keys).names(key).orElseThrow());
            edit.accept(names);
            keys.compute(key, (unused, old) -> names.isEmpty() ? null : String.join(",", names));
        }
    }

    private static void requireAmong(String symbol, List<String> symbols) {
        if (!symbols.contains(symbol)) {
            throw new ConfigException(Instruments.notAmong(symbol, symbols));
        }
    }

    private static void requirePlain(String what, String name) {
        if (name.isEmpty()
                || !name.equals(name.strip())
                || name.chars().anyMatch(c -> c == ',' || Character.isISOControl(c))) {
            throw new ConfigException(
                    what, name, "a name cannot be empty, or hold commas, control characters or outer spaces");
        }
    }
}
