package org.tailwatch.engine.limits;

import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.models.contract.Model;

/** A book's limits. It is built off the bar lane; everything else happens on it. */
public final class LimitSet implements Model {

    private final Limit[] limits;
    private final Limit[] removed = new Limit[LimitSpec.MAX_LIMITS];
    private int removedCount;

    public LimitSet(List<LimitSpec> specs, AnalyticContext context) {
        limits = specs.stream().map(spec -> new Limit(spec, context)).toArray(Limit[]::new);
    }

    public List<LimitSpec> specs() {
        return Stream.of(limits).map(Limit::spec).toList();
    }

    /** It is {@linkplain #judge judged} after the analytics, and not among them. */
    @Override
    public void onBar(BarReturns bar) {}

    @Override
    public void keepState(StateKeeper state) {
        for (Limit limit : limits) {
            limit.keepState(state);
        }
    }

    /** Takes each limit's place in the book's frame, in the order of the {@link #specs}. */
    public void setMetricIndexes(int[] indexes) {
        for (int k = 0; k < limits.length; k++) {
            limits[k].setMetricIndex(indexes[k]);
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
        inheritRemovals(old);
    }

    /** Takes over the limits that have been removed, and whose hosts have not yet been told. */
    public void inheritRemovals(LimitSet old) {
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
