package org.tailwatch.host.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tailwatch.host.table.Headings;

/** Finds and edits the keys that name instruments. */
public final class InstrumentKeys {
    /** The keys that end in one instrument's symbol, as a pattern. */
    static final String KINDS = "position|quantity|multiplier|lot|currency|returns|margined";

    private static final Pattern OF_ONE = Pattern.compile("(?s)((?:" + KINDS + ")\\.)(.*)");
    private static final Pattern OF_MANY =
            Pattern.compile("(?s)symbols|symbols\\.later|market|sector\\..*|venue\\.[^.]*\\.symbols");
    private static final String RATE = "rate.";
    private static final String INVERSE = "1/";

    private InstrumentKeys() {}

    /** The columns of the exchange rates, in the order in which a bar has them. */
    static List<String> rates(Map<String, String> keys) {
        return new TreeMap<>(keys)
                .entrySet().stream()
                        .filter(key -> key.getKey().startsWith(RATE))
                        .map(key -> columnOfRate(key.getValue()))
                        .toList();
    }

    /** Every symbol that is to be priced. */
    static Set<String> listed(Map<String, String> keys) {
        Set<String> symbols = new LinkedHashSet<>();
        for (String key : List.of("symbols", "symbols.later", "market")) {
            symbols.addAll(BookFile.split(keys.getOrDefault(key, "")));
        }
        symbols.addAll(rates(keys));
        return symbols;
    }

    /** Spells the keys' symbols as the known ones, where only the codes of their accents differ, as between macOS and Windows. */
    static void matchAccents(Map<String, String> keys, Collection<String> known) {
        Set<String> mentioned = new LinkedHashSet<>();
        keys.forEach((key, value) -> {
            Matcher ofOne = OF_ONE.matcher(key);
            if (ofOne.matches()) {
                mentioned.add(ofOne.group(2));
            } else if (OF_MANY.matcher(key).matches()) {
                mentioned.addAll(BookFile.split(value));
            }
        });
        mentioned.removeIf(Headings::isAscii);
        for (String symbol : mentioned) {
            Map<String, String> matched = renamed(keys, symbol, Names.withKnownAccents(symbol, known));
            keys.clear();
            keys.putAll(matched);
        }
    }

    static boolean statesPosition(Map<String, String> keys, String symbol) {
        return keys.containsKey("position." + symbol) || keys.containsKey("quantity." + symbol);
    }

    /** The instruments in which a book on its own begins with the default position. */
    public static List<String> withDefaultPosition(Map<String, String> keys) {
        return BookFile.split(keys.getOrDefault("symbols", "")).stream()
                .filter(symbol -> !statesPosition(keys, symbol))
                .toList();
    }

    static boolean namesInstruments(String key) {
        return OF_ONE.matcher(key).matches() || OF_MANY.matcher(key).matches() || key.startsWith(RATE);
    }

    /** Takes instruments out of every key, but for what a market proxy or a rate still needs. A sector or a venue that is left empty goes. */
    static void drop(Map<String, String> keys, Collection<String> symbols) {
        List<String> stillPriced = new ArrayList<>(rates(keys));
        stillPriced.add(keys.getOrDefault("market", ""));
        for (String key : List.copyOf(keys.keySet())) {
            Matcher ofOne = OF_ONE.matcher(key);
            Predicate<String> goes = symbol -> symbols.contains(symbol)
                    && (!stillPriced.contains(symbol) || key.matches("(?s)(position|quantity|sector)\\..*"));
            List<String> members = new ArrayList<>(BookFile.split(keys.getOrDefault(key, "")));
            if (ofOne.matches() && goes.test(ofOne.group(2))) {
                keys.remove(key);
            } else if (key.contains(".") && OF_MANY.matcher(key).matches() && members.removeIf(goes)) {
                keys.put(key, String.join(",", members));
                String group = key.substring(0, key.lastIndexOf('.') + 1);
                keys.keySet()
                        .removeIf(each -> members.isEmpty()
                                && (each.equals(key) || (key.startsWith("venue.") && each.startsWith(group))));
            }
        }
    }

    /** The same keys for an instrument that has had its new symbol all along. */
    static Map<String, String> renamed(Map<String, String> keys, String symbol, String newSymbol) {
        UnaryOperator<String> current = name -> name.equals(symbol) ? newSymbol : name;
        Map<String, String> renamed = new HashMap<>();
        keys.forEach((key, value) -> {
            Matcher ofOne = OF_ONE.matcher(key);
            if (ofOne.matches()) {
                renamed.put(ofOne.group(1) + current.apply(ofOne.group(2)), value);
            } else if (OF_MANY.matcher(key).matches()) {
                renamed.put(
                        key,
                        BookFile.split(value).stream().map(current).distinct().collect(Collectors.joining(",")));
            } else if (key.startsWith(RATE)) {
                renamed.put(key, (value.startsWith(INVERSE) ? INVERSE : "") + current.apply(columnOfRate(value)));
            } else if (key.matches("limit\\..*\\.(metric|exit)") && value.endsWith("_" + symbol)) {
                renamed.put(key, value.substring(0, value.length() - symbol.length()) + newSymbol);
            } else {
                renamed.put(key, value);
            }
        });
        return renamed;
    }

    private static String columnOfRate(String rate) {
        return rate.startsWith(INVERSE) ? rate.substring(INVERSE.length()).strip() : rate;
    }
}
