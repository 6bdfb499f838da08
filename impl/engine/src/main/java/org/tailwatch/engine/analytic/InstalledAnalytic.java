package org.tailwatch.engine.analytic;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.engine.config.KeyOwners;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.models.contract.ModelProvider;

/** A provider with its answers, asked once so that later work cannot be upset by them. One that has gone and come back is another. */
public final class InstalledAnalytic {
    /** All that a universe keeps of a provider, so that an idle one holds none of its classes. */
    public static final class Presence {
        private volatile boolean isGone;

        public boolean isGone() {
            return isGone;
        }
    }

    private static final Pattern NAME = Pattern.compile("[\\w.-]+");

    private final AnalyticProvider provider;
    private final Optional<ModelProvider> model;
    private final String name;
    private final Set<String> keys;
    private final Set<String> universeKeys;
    private final Map<String, String> defaults;
    private final Presence presence = new Presence();

    public InstalledAnalytic(AnalyticProvider provider) {
        this.provider = provider;
        name = provider.name();
        if (!NAME.matcher(name).matches()) {
            throw new ConfigException("an analytic's name is letters, digits, '_', '.' and '-', not '" + name + "'");
        }
        keys = Set.copyOf(provider.keys());
        model = provider instanceof ModelProvider own ? Optional.of(own) : Optional.empty();
        universeKeys = Set.copyOf(model.map(ModelProvider::universeKeys).orElse(Set.of()));
        defaults = Map.copyOf(model.map(ModelProvider::defaults).orElse(Map.of()));
    }

    public static KeyOwners keyOwners(Collection<InstalledAnalytic> analytics) {
        SortedMap<String, Set<String>> keys = new TreeMap<>();
        analytics.forEach(installed -> keys.put(installed.name, installed.keys));
        return new KeyOwners(
                keys,
                analytics.stream()
                        .flatMap(installed -> installed.universeKeys.stream())
                        .collect(Collectors.toSet()));
    }

    /** The engine's defaults and those of these analytics. */
    public static Map<String, String> defaultsOf(Collection<InstalledAnalytic> analytics) {
        Map<String, String> all = new HashMap<>(UniverseSpec.DEFAULTS);
        analytics.forEach(installed -> all.putAll(installed.defaults));
        return all;
    }

    public String name() {
        return name;
    }

    public AnalyticProvider provider() {
        return provider;
    }

    /** Nothing for a host's own analytic, which runs in each book alone. */
    public Optional<ModelProvider> model() {
        return model;
    }

    public boolean hasBookPart() {
        return model.map(ModelProvider::hasBookPart).orElse(true);
    }

    public Presence presence() {
        return presence;
    }

    public void markGone() {
        presence.isGone = true;
    }
}
