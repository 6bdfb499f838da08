package org.tailwatch.engine.book;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;

/** A provider with its answers, asked once so that later work cannot be upset by them. */
public record InstalledAnalytic(String name, Set<String> keys, AnalyticProvider provider) {
    private static final Pattern NAME = Pattern.compile("[\\w.-]+");

    public static InstalledAnalytic of(AnalyticProvider provider) {
        String name = provider.name();
        if (!NAME.matcher(name).matches()) {
            throw new ConfigException("an analytic's name is letters, digits, '_', '.' and '-', not '" + name + "'");
        }
        return new InstalledAnalytic(name, Set.copyOf(provider.keys()), provider);
    }

    /** One that has gone and come back is another. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isAmong(List<InstalledAnalytic> others) {
        return others.stream().anyMatch(other -> other == this);
    }

    public static Map<String, Function<AnalyticContext, Analytic>> factories(Collection<InstalledAnalytic> analytics) {
        Map<String, Function<AnalyticContext, Analytic>> factories = new HashMap<>();
        analytics.forEach(installed -> factories.put(installed.name(), installed.provider()::create));
        return factories;
    }
}
