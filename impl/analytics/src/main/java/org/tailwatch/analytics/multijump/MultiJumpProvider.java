package org.tailwatch.analytics.multijump;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Keys;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Adviser;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.ModelProvider;
import org.tailwatch.models.jumps.LiveMultiJumpDetector;

/** Watches a universe for its instruments jumping together, and advises each book on what to hold afterwards. */
public class MultiJumpProvider implements ModelProvider {
    static final int STATE_VERSION = 5;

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
        return Set.of(Keys.MULTIJUMP_BANDWIDTH, Keys.MULTIJUMP_LEVEL);
    }

    @Override
    public Map<String, String> defaults() {
        Map<String, String> defaults = new HashMap<>(ReallocationSpec.DEFAULTS);
        defaults.put(Keys.MULTIJUMP_LEVEL, String.valueOf(LiveMultiJumpDetector.DEFAULT_LEVEL));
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
                .orElseGet(() -> new NoAdvice(watch, ReallocationSpec.isOffForWidth(book) ? book.adviser() : null));
    }

    private static MultiJumpWatch watchOf(ModelContext context) {
        return context.shared(
                "multijump",
                MultiJumpWatch.class,
                universe -> new MultiJumpWatch(
                        universe,
                        universe.number(Keys.MULTIJUMP_BANDWIDTH, 0.01, 100),
                        universe.number(Keys.MULTIJUMP_LEVEL, 1e-16, 1).orElseThrow()));
    }

    /** It says why, unless the host has turned advice off. */
    private record NoAdvice(MultiJumpWatch watch, @Nullable Adviser adviser) implements Model {
        @Override
        public int stateVersion() {
            return STATE_VERSION;
        }

        @Override
        public void onBar(BarReturns bar) {
            if (adviser != null && watch.hasDetected()) {
                adviser.decline(bar.endTimeMs(), TargetsFit.TOO_WIDE);
            }
        }

        @Override
        public void keepState(StateKeeper state) {}
    }
}
