package org.tailwatch.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.analytic.AnalyticProvider;

/** The providers that an engine knows. Of two with one name the earlier serves, and the other waits its turn. */
final class InstalledAnalytics {
    private static final Pattern NAME = Pattern.compile("[\\w.-]+");

    /** A provider with its answers, asked once so that later work cannot be upset by them. */
    record Installed(String name, Set<String> keys, AnalyticProvider provider) {
        static Installed of(AnalyticProvider provider) {
            String name = provider.name();
            if (!NAME.matcher(name).matches()) {
                throw new ConfigException(
                        "an analytic's name is letters, digits, '_', '.' and '-', not '" + name + "'");
            }
            return new Installed(name, Set.copyOf(provider.keys()), provider);
        }
    }

    private final List<Installed> all = new ArrayList<>();

    void add(AnalyticProvider provider) {
        if (all.stream().noneMatch(installed -> installed.provider() == provider)) {
            all.add(Installed.of(provider));
        }
    }

    void remove(AnalyticProvider provider) {
        all.removeIf(installed -> installed.provider() == provider);
    }

    void clear() {
        all.clear();
    }

    /** Sorted, so that a book's columns do not depend on the order in which bundles started. */
    SortedMap<String, Installed> serving() {
        SortedMap<String, Installed> serving = new TreeMap<>();
        all.forEach(installed -> serving.putIfAbsent(installed.name(), installed));
        return serving;
    }

    SortedMap<String, Set<String>> keysByName() {
        SortedMap<String, Set<String>> keys = new TreeMap<>();
        serving().forEach((name, installed) -> keys.put(name, installed.keys()));
        return keys;
    }
}
