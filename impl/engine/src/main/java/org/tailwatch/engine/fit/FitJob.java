package org.tailwatch.engine.fit;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.support.FaultSite;

/** One analytic's {@link Fit} on its way between the lanes. All but {@link #compute} runs on the bar lane. */
public final class FitJob implements FitHandle {
    /** Stands for a fit that is not overdue. */
    public static final long NOT_DUE = Long.MAX_VALUE;

    private enum Stage {
        IDLE,
        CAPTURED,
        SUBMITTED,
        COMPUTED
    }

    /** What a job tells the book that owns it. */
    public interface Owner {
        /** On the bar lane: the job has to be captured, computed and installed. */
        void onRequest();

        /** On the fit lane: a result is waiting. */
        void onComputed();
    }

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
    private long dueSinceBar = NOT_DUE;

    public FitJob(Fit fit, Owner owner, FaultSite faults) {
        this.fit = fit;
        this.owner = owner;
        this.faults = faults;
    }

    @Override
    public void request() {
        requested++;
        owner.onRequest();
    }

    /** Captures the inputs if a run is wanted and none is under way. */
    public void captureIfDue(Fit pinned, long bar) {
        if (stage == Stage.IDLE && captured < requested) {
            captured = requested;
            dueSinceBar = Math.min(dueSinceBar, bar);
            try {
                pinned.capture();
                stage = Stage.CAPTURED;
            } catch (Throwable fault) {
                settled = captured;
                lastRunFailed = true;
                faults.report(fault);
            }
        }
    }

    /** Whether it has been captured, and nobody is computing it. */
    public boolean isWaiting() {
        return stage == Stage.CAPTURED;
    }

    public boolean isUnderWay() {
        return stage != Stage.IDLE;
    }

    public boolean isComputed() {
        return stage == Stage.COMPUTED;
    }

    /** It stays waiting if the lane's queue is full. */
    public void submitTo(FitLane lane) {
        stage = Stage.SUBMITTED;
        if (!lane.offer(this)) {
            stage = Stage.CAPTURED;
        }
    }

    /** Computes on the caller's thread. */
    public void computeHere() {
        compute(() -> true);
    }

    /** Takes a recorded result in place of computing one; null for a run that failed. */
    public void supply(double @Nullable [] recorded) {
        result = recorded;
        stage = Stage.COMPUTED;
    }

    /** The result that is about to be installed; null if the run failed. */
    public double @Nullable [] result() {
        return result;
    }

    public void install(Fit pinned) {
        double[] computed = result;
        result = null;
        stage = Stage.IDLE;
        settled = captured;
        lastRunFailed = computed == null;
        try {
            if (computed != null) {
                pinned.install(computed);
                dueSinceBar = NOT_DUE;
            }
        } catch (Throwable fault) {
            lastRunFailed = true;
            faults.report(fault);
        }
    }

    /** Forgets a run that nobody is computing, so that it is captured again. */
    public void restart() {
        captured = settled;
        result = null;
        stage = Stage.IDLE;
    }

    /** For a job whose analytic has gone: nothing waits for it any more. */
    public void abandon() {
        captured = requested;
        settled = requested;
        dueSinceBar = NOT_DUE;
    }

    public boolean isSettled() {
        return settled == requested;
    }

    /** The bar at which it was first asked for since its last good result. */
    public long dueSinceBar() {
        return dueSinceBar;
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

    /** A restored run has lost what it captured. It needs a recorded result, or a {@link #restart}. */
    public void keepState(StateKeeper state) {
        requested = state.keep(requested);
        captured = state.keep(captured);
        settled = state.keep(settled);
        owedToDay = state.keep(owedToDay);
        lastRunFailed = state.keep(lastRunFailed);
        if (state.isRestoring()) {
            stage = captured > settled ? Stage.CAPTURED : Stage.IDLE;
        }
    }

    /** From any thread: lets go of the analytic's code. */
    public void detach() {
        fit = null;
    }

    /** On the fit lane, whose stopping interrupts a fit through no fault of its own. */
    void computeOnLane(BooleanSupplier laneIsRunning) {
        compute(laneIsRunning);
        owner.onComputed();
    }

    private void compute(BooleanSupplier reportsFaults) {
        Fit current = fit;
        try {
            result = current == null ? null : requireNonNull(current.compute(), "the fit's result");
        } catch (Throwable fault) {
            if (reportsFaults.getAsBoolean()) {
                faults.report(fault);
            }
        }
        stage = Stage.COMPUTED;
    }
}
