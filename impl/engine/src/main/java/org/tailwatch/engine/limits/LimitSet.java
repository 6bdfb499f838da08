package org.tailwatch.engine.limits;

import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.output.Catalogue;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.output.ColumnSet;
import org.tailwatch.engine.output.Frame;

/** A book's limits. It is built off the bar lane; everything else happens on it. */
public final class LimitSet {
    private final Limit[] limits;
    private final Limit[] removed = new Limit[LimitSpec.MAX_LIMITS];
    private int removedCount;

    public LimitSet(List<LimitSpec> specs, AnalyticContext context, Catalogue catalogue) {
        limits = specs.stream().map(spec -> new Limit(spec, context, catalogue)).toArray(Limit[]::new);
    }

    public List<LimitSpec> specs() {
        return Stream.of(limits).map(Limit::spec).toList();
    }

    public void findMetrics(ColumnSet columns) {
        for (Limit limit : limits) {
            limit.findMetric(columns);
        }
    }

    /** Continues from the set that this one replaces. */
    public void takeOver(LimitSet old) {
        if (old == this) {
            return;
        }
        for (Limit limit : old.limits) {
            inherit(limit);
        }
        for (int i = 0; i < old.removedCount; i++) {
            inherit(old.removed[i]);
        }
    }

    public boolean hasWork() {
        return limits.length > 0 || removedCount > 0;
    }

    /** Judges an accepted bar's reading, and writes the limits' own columns into it. */
    public void judge(Frame reading, boolean overnight, long lastMultiJumpMs) {
        while (removedCount > 0) {
            removed[--removedCount].announceRemoval(reading.endTimeMs());
        }
        for (Limit limit : limits) {
            limit.judge(reading, overnight, lastMultiJumpMs);
        }
    }

    /** Finds the worst limit in a trial reading, and changes nothing. */
    public void tryOut(Frame trial, long lastMultiJumpMs, CheckRecord check) {
        for (Limit limit : limits) {
            limit.tryOut(trial, lastMultiJumpMs, check);
        }
    }

    private void inherit(Limit old) {
        for (Limit limit : limits) {
            if (limit.spec().name().equals(old.spec().name())) {
                limit.takeOver(old);
                return;
            }
        }
        if (removedCount < removed.length) {
            removed[removedCount++] = old;
        }
    }
}
