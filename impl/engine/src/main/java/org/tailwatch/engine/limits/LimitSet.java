package org.tailwatch.engine.limits;

import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.SignalLabel;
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

    public int size() {
        return limits.length;
    }

    /** Each has a limit's name as its subject. */
    public Stream<SignalLabel> labels() {
        return Stream.of(limits).map(Limit::label);
    }

    @Override
    public int stateVersion() {
        return 2;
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

    /** Takes the place in the book's frame of each of the {@link Gauges}. */
    public void setColumns(int[] columns) {
        for (int k = 0; k < limits.length; k++) {
            limits[k].setColumns(columns[Gauges.PER_LIMIT * k], columns[Gauges.PER_LIMIT * k + 1]);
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

    /** Judges a reading, and writes the limits' own columns into it. */
    public void judge(Frame reading, Occasion at) {
        while (removedCount > 0) {
            removed[--removedCount].announceRemoval(at.timeMs);
        }
        for (Limit limit : limits) {
            limit.judge(reading, at);
        }
    }

    /** Whether a metric has changed since it was judged. */
    public boolean isBehind(Frame reading, Occasion at) {
        for (Limit limit : limits) {
            if (limit.isBehind(reading, at)) {
                return true;
            }
        }
        return false;
    }

    public void obey(LimitCommand command) {
        for (Limit limit : limits) {
            if (limit.spec().name().equals(command.limit())) {
                if (command.kind() == LimitCommand.Kind.RAISE) {
                    limit.raise(command.breach(), command.untilMs());
                } else {
                    limit.acknowledge();
                }
            }
        }
    }

    /** The largest long if no raise lasts beyond this time. */
    public long firstRaiseEndAfter(long timeMs) {
        long firstMs = Long.MAX_VALUE;
        for (Limit limit : limits) {
            long untilMs = limit.levels().raisedUntilMs();
            firstMs = untilMs > timeMs ? Math.min(firstMs, untilMs) : firstMs;
        }
        return firstMs;
    }

    /** Reads a trial, and changes nothing. So do the next five. */
    public void read(Frame trial, Occasion at, Gauges gauges) {
        for (int k = 0; k < limits.length; k++) {
            limits[k].read(trial, at, gauges, Gauges.PER_LIMIT * k);
        }
    }

    /** NaN if it is unknown. */
    public double useOf(int limit, Gauges gauges, Occasion at) {
        return limits[limit].useOf(gauges, Gauges.PER_LIMIT * limit, at);
    }

    public boolean isInBreach(int limit, Gauges gauges, Occasion at) {
        return limits[limit].stateOf(gauges, Gauges.PER_LIMIT * limit, at) == LimitState.BREACH;
    }

    public boolean isAnyInBreachThroughOpenOrders(Gauges gauges, Occasion at) {
        for (int k = 0; k < limits.length; k++) {
            if (limits[k].isInBreachThroughOpenOrders(gauges, Gauges.PER_LIMIT * k, at)) {
                return true;
            }
        }
        return false;
    }

    public boolean pass(Gauges before, Gauges after, Occasion at) {
        for (int k = 0; k < limits.length; k++) {
            if (!limits[k].verdictOf(before, after, Gauges.PER_LIMIT * k, at).passes()) {
                return false;
            }
        }
        return true;
    }

    public void report(Gauges before, Gauges after, Occasion at, CheckRecord answer) {
        for (int k = 0; k < limits.length; k++) {
            int place = Gauges.PER_LIMIT * k;
            answer.add(
                    useOf(k, before, at),
                    useOf(k, after, at),
                    limits[k].stateOf(after, place, at),
                    limits[k].verdictOf(before, after, place, at));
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
