package org.tailwatch.engine.limits;

import java.util.Map;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.config.KeyList;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.config.Settings;
import org.tailwatch.engine.output.Catalogue;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.output.ColumnSet;
import org.tailwatch.engine.output.Frame;

/** A book's limits. It is built off the bar lane; everything else happens on it. */
public final class LimitSet implements Restorable {
    private final String[] keys;
    private final Limit[] limits;
    private final Limit[] removed = new Limit[LimitSpec.MAX_LIMITS];
    private int removedCount;

    /** Takes the limits among a book's keys. */
    public LimitSet(Map<String, String> bookKeys, AnalyticContext context, Catalogue catalogue) {
        keys = KeyList.of(bookKeys, key -> key.startsWith(LimitSpec.PREFIX));
        limits = LimitSpec.parseAll(new Settings(bookKeys)).stream()
                .map(spec -> new Limit(spec, context, catalogue))
                .toArray(Limit[]::new);
    }

    /** As a {@link KeyList}. */
    public String[] keys() {
        return keys;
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
