package org.tailwatch.engine.fit;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.flight.FlightEvents;
import org.tailwatch.engine.support.FaultSite;

/** One analytic's {@link Fit} on its way between the lanes. All but the computing runs on the bar lane. */
public final class FitJob implements FitHandle {
    /** Stands for a fit that is not overdue. */
    public static final long NOT_DUE = Long.MAX_VALUE;

    private enum Stage {
        IDLE,
        CAPTURED,
        SUBMITTED,
        COMPUTED
    }

    /** The analytic that a job belongs to. */
    public interface Owner {
        /** The id of its book, or 0 for the universe. */
        int scopeId();

        /** Its name within that scope. */
        String key();

        String provider();

        int stateVersion();

        /** Whether it is one of our models, and not a host's analytic. */
        boolean isOwnModel();

        /** From any thread; null once the analytic has gone. */
        @Nullable
        Fit fit(int index);

        FaultSite faults();

        /** The job has to be captured, computed and installed. */
        void onRequest(FitJob job);

        /** On the fit lane: a result is waiting. */
        void onComputed();

        /** The job's {@link #dueSinceBar} may have changed. */
        void onAgeChanged();
    }

    // The links of the scheduler's two queues, which so need no room of their own.
    @Nullable
    FitJob nextDue;

    @Nullable
    FitJob nextUnderWay;

    boolean isInDueQueue;

    private final Owner owner;
    private final int index;
    // The volatile stage orders each step's plain writes before the next step's reads.
    private volatile Stage stage = Stage.IDLE;
    private double @Nullable [] result;
    private long requested;
    private long captured;
    private long settled;
    private long owedToDay;
    private boolean lastRunFailed;
    private boolean isAbandoned;
    private @Nullable FitQueue queue;
    // A run that was given up still reads the inputs, so no new ones may be captured.
    private volatile boolean isRunaway;
    private boolean hasInputs = true;

    private long dueSinceBar = NOT_DUE;

    public FitJob(Owner owner, int index) {
        this.owner = owner;
        this.index = index;
    }

    public Owner owner() {
        return owner;
    }

    /** Its place among its analytic's fits. */
    public int index() {
        return index;
    }

    @Override
    public void request() {
        requested++;
        owner.onRequest(this);
    }

    /** Whether a run is wanted and none is under way. */
    public boolean isDue() {
        return stage == Stage.IDLE && captured < requested;
    }

    /** Captures the inputs of a run that is due. */
    public void capture(long bar) {
        captured = requested;
        dueSinceBar = Math.min(dueSinceBar, bar);
        try {
            Fit fit = owner.fit(index);
            hasInputs = !isRunaway;
            if (fit != null && hasInputs) {
                fit.capture();
            }
            stage = Stage.CAPTURED;
        } catch (Throwable fault) {
            settled = captured;
            lastRunFailed = true;
            owner.faults().report(fault);
        }
    }

    /** Whether it has been captured, and nobody is computing it. */
    public boolean isWaiting() {
        return stage == Stage.CAPTURED && !isAbandoned;
    }

    public boolean isComputed() {
        return stage == Stage.COMPUTED;
    }

    /** It stays waiting if the lane's queue is full. */
    void submitTo(FitLane lane, FitQueue ofUniverse) {
        queue = ofUniverse;
        stage = Stage.SUBMITTED;
        if (!lane.offer(this)) {
            stage = Stage.CAPTURED;
        }
    }

    /** Computes on the caller's thread. */
    public void computeHere() {
        supply(compute(() -> true));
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

    public void install() {
        double[] computed = result;
        result = null;
        stage = Stage.IDLE;
        settled = captured;
        lastRunFailed = computed == null;
        try {
            Fit fit = owner.fit(index);
            if (computed != null && fit != null) {
                fit.install(computed);
                dueSinceBar = NOT_DUE;
            }
        } catch (Throwable fault) {
            lastRunFailed = true;
            owner.faults().report(fault);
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
        isAbandoned = true;
        captured = requested;
        settled = requested;
        dueSinceBar = NOT_DUE;
    }

    boolean isAbandoned() {
        return isAbandoned;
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
            dueSinceBar = NOT_DUE;
        }
    }

    FitQueue queue() {
        return requireNonNull(queue);
    }

    boolean isSubmitted() {
        return stage == Stage.SUBMITTED;
    }

    void setRunaway(boolean runsOn) {
        isRunaway = runsOn;
    }

    /** On the fit lane. */
    void finish(double @Nullable [] computed) {
        supply(computed);
        try {
            owner.onComputed();
        } catch (OutOfMemoryError notWoken) {
            // The next bar finds the result.
        }
    }

    /** Null if it fails. The lane interrupts a fit through no fault of its own when it stops or gives up. */
    double @Nullable [] compute(BooleanSupplier reportsFaults) {
        FlightEvents.TimedFit timed = FlightEvents.beginFit();
        double[] computed = computeUntimed(reportsFaults);
        FlightEvents.endFit(timed, owner.provider(), owner.faults().description(), computed != null);
        return computed;
    }

    private double @Nullable [] computeUntimed(BooleanSupplier reportsFaults) {
        Fit fit = owner.fit(index);
        try {
            return fit == null || !hasInputs ? null : requireNonNull(fit.compute(), "the fit's result");
        } catch (Throwable fault) {
            if (reportsFaults.getAsBoolean()) {
                owner.faults().report(fault);
            }
            return null;
        }
    }
}
