package org.tailwatch.analytics.multijump;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.ModelProvider;
import org.tailwatch.models.jumps.LiveStudy;

/** Watches a universe for its instruments jumping together, and advises each book on what to hold afterwards. */
public class MultiJumpProvider implements ModelProvider {
    static final int STATE_VERSION = 3;

    private static final String BANDWIDTH = "multijump.bandwidth";
    private static final String LEVEL = "multijump.level";

    @Override
    public String name() {
        return "multijump";
    }

    @Override
    public Set<String> keys() {
        return Stream.concat(universeKeys().stream(), ReallocationSpec.KEYS.stream())
                .collect(Collectors.toSet());
    }

    @Override
    public Set<String> universeKeys() {
        return Set.of(BANDWIDTH, LEVEL);
    }

    @Override
    public Map<String, String> defaults() {
        Map<String, String> defaults = new HashMap<>(ReallocationSpec.DEFAULTS);
        defaults.put(LEVEL, String.valueOf(LiveStudy.DEFAULT_LEVEL));
        return defaults;
    }

    @Override
    public void startUniverse(ModelContext universe) {
        watchOf(universe);
    }

    @Override
    public Analytic create(AnalyticContext context) {
        ModelContext book = ModelContext.of(context);
        MultiJumpWatch watch = watchOf(book);
        return ReallocationSpec.parse(book, watch.stress().isPresent())
                .<Analytic>map(spec -> new Reallocation(book, spec, watch))
                .orElseGet(NoAdvice::new);
    }

    private static MultiJumpWatch watchOf(ModelContext context) {
        return context.shared(
                "multijump",
                MultiJumpWatch.class,
                universe -> new MultiJumpWatch(
                        universe,
                        universe.number(BANDWIDTH, 0.01, 100),
                        universe.number(LEVEL, 1e-16, 1).orElseThrow()));
    }

    private static final class NoAdvice implements Model {
        @Override
        public int stateVersion() {
            return STATE_VERSION;
        }

        @Override
        public void onBar(BarReturns bar) {}

        @Override
        public void keepState(StateKeeper state) {}
    }
}
