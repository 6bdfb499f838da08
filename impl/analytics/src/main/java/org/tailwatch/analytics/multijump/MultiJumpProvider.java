package org.tailwatch.analytics.multijump;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.models.jumps.LiveStudy;

/** Watches each book for its instruments jumping together. */
public class MultiJumpProvider implements AnalyticProvider {
    private static final String BANDWIDTH = "multijump.bandwidth";
    private static final String LEVEL = "multijump.level";

    @Override
    public String name() {
        return "multijump";
    }

    @Override
    public Set<String> keys() {
        return Stream.concat(Stream.of(BANDWIDTH, LEVEL), ReallocationSpec.KEYS.stream())
                .collect(Collectors.toSet());
    }

    @Override
    public Analytic create(AnalyticContext context) {
        return new MultiJumpAnalytic(
                context,
                context.number(BANDWIDTH, 0.01, 100),
                context.number(LEVEL, 1e-16, 1).orElse(LiveStudy.DEFAULT_LEVEL));
    }
}
