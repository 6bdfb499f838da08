package org.tailwatch.engine.fit;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.engine.support.FaultSite;

/** One analytic's {@link Fit} on its way between the lanes. All but {@link #compute} runs on the bar lane. */
public final class FitJob implements FitHandle {
    private enum Stage {
        IDLE,
        CAPTURED,
        SUBMITTED,
        COMPUTED
    }

    /** What a job tells the book that owns it. */
    public interface Owner {
        /** On the bar lane: the job needs {@link #advance} to be called until it is settled. */
        void onRequest();

        /** On the fit lane: a result is waiting. */
        void onComputed();
    }

    private final FitLane lane;
    private final Owner owner;
    private final FaultSite faults;
    private volatile @Nullable Fit fit;

    // The volatile stage orders each step's plain writes before the next step's reads.
    private volatile Stage stage = Stage.IDLE;
    private double @Nullable [] result;

    private long requested;
    private long captured;
    private long settled;
    private long owedToDay;
    private boolean lastRunFailed;

    public FitJob(Fit fit, FitLane lane, Owner owner, FaultSite faults) {
        this.fit = fit;
        this.lane = lane;
        this.owner = owner;
        this.faults = faults;
    }

    @Override
    public void request() {
        requested++;
        owner.onRequest();
    }

    /** Installs a finished result, and starts the next run if one is wanted. */
    public void advance() {
        Fit current = fit;
        if (current == null) {
            settled = requested;
            return;
        }
        try {
            if (stage == Stage.COMPUTED) {
                install(current);
            }
            if (stage == Stage.IDLE && captured < requested) {
                captured = requested;
                current.capture();
                stage = Stage.CAPTURED;
            }
        } catch (Throwable fault) {
            settled = captured;
            lastRunFailed = true;
            faults.report(fault);
        }
        if (stage == Stage.CAPTURED) {
            stage = Stage.SUBMITTED;
            if (!lane.offer(this)) {
                stage = Stage.CAPTURED;
            }
        }
    }

    public boolean isSettled() {
        return settled == requested;
    }

    /** Marks the runs asked for so far as ones that the closing day's reading should wait for. */
    public void markDayClose() {
        owedToDay = requested;
    }

    public boolean isSettledForDay() {
        return settled >= owedToDay;
    }

    public boolean lastRunFailed() {
        return lastRunFailed;
    }

    /** From any thread: lets go of the analytic's code. */
    public void detach() {
        fit = null;
    }

    void compute() {
        Fit current = fit;
        try {
            result = current == null ? null : requireNonNull(current.compute(), "the fit's result");
        } catch (Throwable fault) {
            if (lane.isRunning()) {
                faults.report(fault);
            }
        }
        stage = Stage.COMPUTED;
        owner.onComputed();
    }

    private void install(Fit current) {
        double[] computed = result;
        result = null;
        stage = Stage.IDLE;
        settled = captured;
        lastRunFailed = computed == null;
        if (computed != null) {
            current.install(computed);
        }
    }
}
