package org.tailwatch.engine.universe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.limits.LimitSet;

/**
 * What a book, or the universe's own part, is to run.
 *
 * @param spec for the universe's own part, one with its name and no other key
 * @param firstPositions those that its analytics are created with
 * @param warmedAtBar how many bars the universe had accepted when those were fixed
 */
record ScopePlan(
        Scope scope,
        BookSpec spec,
        double[] firstPositions,
        long warmedAtBar,
        List<RunningAnalytic> analytics,
        LimitSet limits) {
    Optional<RunningAnalytic> find(String key) {
        return analytics.stream().filter(analytic -> analytic.key().equals(key)).findFirst();
    }

    /** It takes the place of an earlier one of the same name, so that column indexes stay. */
    ScopePlan with(RunningAnalytic added) {
        Map<String, RunningAnalytic> byKey = new LinkedHashMap<>();
        analytics.forEach(analytic -> byKey.put(analytic.key(), analytic));
        byKey.put(added.key(), added);
        return withAnalytics(List.copyOf(byKey.values()));
    }

    ScopePlan withAnalytics(List<RunningAnalytic> others) {
        return new ScopePlan(scope, spec, firstPositions, warmedAtBar, others, limits);
    }

    ScopePlan withSpec(BookSpec other) {
        return new ScopePlan(scope, other, firstPositions, warmedAtBar, analytics, limits);
    }

    ScopePlan withLimits(LimitSet others) {
        return new ScopePlan(scope, spec, firstPositions, warmedAtBar, analytics, others);
    }

    ScopePlan withFirstPositions(double[] positions, long atBar) {
        return new ScopePlan(scope, spec, positions, atBar, analytics, limits);
    }
}
