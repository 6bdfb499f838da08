package org.tailwatch.bundles.engine;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Keys;
import org.tailwatch.engine.config.BookSpec;

/** Reads a configuration's own keys from among what Config Admin, Declarative Services, installers and forms add. */
final class FrameworkKeys {
    private static final List<String> PREFIXES =
            List.of("service.", "component.", "felix.", "osgi.", "org.apache.", ":", ".");
    /* These are read before the engine knows which analytics' keys there are. */
    private static final Set<String> READ_EARLY =
            Set.of(Keys.NAME, Keys.PARENT, BookSpec.UNIVERSE, Keys.ANALYTICS, Keys.JOURNAL_STANDBY);

    private FrameworkKeys() {}

    static Map<String, String> ofBook(Map<String, Object> properties) {
        return own(properties, key -> READ_EARLY.contains(lower(key)) ? lower(key) : key);
    }

    static Map<String, String> ofEngine(Map<String, Object> properties) {
        return own(properties, FrameworkKeys::lower);
    }

    private static Map<String, String> own(Map<String, Object> properties, UnaryOperator<String> spelling) {
        Map<String, String> own = new TreeMap<>();
        BookConfig.of(properties).keys().forEach((key, value) -> own.put(spelling.apply(key), value));
        own.keySet().removeIf(key -> PREFIXES.stream().anyMatch(lower(key)::startsWith));
        // A form leaves its unused fields blank. Alone, a blank list of analytics means none.
        if (own.entrySet().stream()
                .anyMatch(key -> key.getValue().isEmpty() && !key.getKey().equals(Keys.ANALYTICS))) {
            own.values().removeIf(String::isEmpty);
        }
        return own;
    }

    private static String lower(String key) {
        return key.toLowerCase(Locale.ROOT);
    }
}
