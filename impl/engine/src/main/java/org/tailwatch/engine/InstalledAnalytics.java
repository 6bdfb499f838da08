package org.tailwatch.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.engine.analytic.InstalledAnalytic;

/** The providers that an engine knows. Of two with one name the earlier serves, and the other waits its turn. */
final class InstalledAnalytics {
    private final List<InstalledAnalytic> all = new ArrayList<>();
    private volatile List<InstalledAnalytic> serving = List.of();

    void add(AnalyticProvider provider) {
        if (all.stream().noneMatch(installed -> installed.provider() == provider)) {
            all.add(new InstalledAnalytic(provider));
            choose();
        }
    }

    void remove(AnalyticProvider provider) {
        all.removeIf(installed -> installed.provider() == provider);
        choose();
    }

    void clear() {
        all.clear();
        choose();
    }

    /** From any thread. It is sorted, so that a book's columns do not depend on the order in which bundles started. */
    List<InstalledAnalytic> serving() {
        return serving;
    }

    private void choose() {
        SortedMap<String, InstalledAnalytic> byName = new TreeMap<>();
        all.forEach(installed -> byName.putIfAbsent(installed.name(), installed));
        serving = List.copyOf(byName.values());
    }
}
