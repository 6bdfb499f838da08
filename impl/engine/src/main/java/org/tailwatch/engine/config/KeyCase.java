package org.tailwatch.engine.config;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Spells keys as the engine does, for a source in which they have no case. A key that it does not know stays as it is. */
final class KeyCase {
    private final Map<String, String> byLowerCase = new HashMap<>();
    private final Set<String> known;
    private final List<String> symbols;

    KeyCase(Set<String> known, List<String> symbols) {
        this.known = known;
        this.symbols = symbols;
        known.forEach(key -> byLowerCase.put(lower(key), key));
    }

    Map<String, String> respell(Map<String, String> keys) {
        Map<String, String> respelt = new TreeMap<>();
        keys.forEach((key, value) -> respelt.put(
                known.contains(key) ? key : byLowerCase.getOrDefault(lower(key), respellAroundName(key)), value));
        return respelt;
    }

    /** The name of a limit, a venue or a sector is the user's, and keeps its case. */
    private String respellAroundName(String key) {
        for (String prefix : KeyOwners.PREFIXES) {
            if (key.regionMatches(true, 0, prefix, 0, prefix.length())) {
                String rest = key.substring(prefix.length());
                int field = rest.indexOf('.');
                if (prefix.equals(LimitSpec.PREFIX) || prefix.equals(VenueSpec.PREFIX)) {
                    return prefix + (field < 0 ? rest : rest.substring(0, field) + lower(rest.substring(field)));
                }
                return prefix
                        + (prefix.equals(Instruments.SECTOR) || symbols.contains(rest)
                                ? rest
                                : symbols.stream()
                                        .filter(rest::equalsIgnoreCase)
                                        .findFirst()
                                        .orElse(rest));
            }
        }
        return key;
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
