package org.tailwatch.engine.book;

import java.util.function.LongSupplier;
import org.tailwatch.engine.fit.FitJob;

/**
 * Moves a book's fits along. A fit is captured as soon as it is due and free, so the points at which results are
 * installed are all that a journal has to record.
 */
final class FitScheduler {
    private final LongSupplier bars;
    private FitRunner runner;
    private boolean unsettled;
    private boolean mayHaveOneToStart;
    private long oldestDueBar = FitJob.NOT_DUE;

    FitScheduler(FitRunner runner, LongSupplier bars) {
        this.runner = runner;
        this.bars = bars;
    }

    void setRunner(FitRunner newRunner) {
        runner = newRunner;
    }

    void markUnsettled() {
        unsettled = true;
        mayHaveOneToStart = true;
    }

    boolean isUnsettled() {
        return unsettled;
    }

    long ageBars() {
        return Math.max(0, bars.getAsLong() - oldestDueBar);
    }

    /** A long fit leaves the book unsettled for many bars, and they need not all go through the jobs. */
    void startAnyNew(Slot[] slots) {
        if (mayHaveOneToStart) {
            startDue(slots);
        }
    }

    void startDue(Slot[] slots) {
        unsettled = false;
        mayHaveOneToStart = false;
        oldestDueBar = FitJob.NOT_DUE;
        for (Slot slot : slots) {
            for (int fit = 0; fit < slot.runnableFits(); fit++) {
                FitJob job = slot.job(fit);
                job.captureIfDue(slot.pinnedFit(fit), bars.getAsLong());
                if (job.isWaiting()) {
                    runner.start(slot, fit);
                }
                unsettled |= !job.isSettled();
                mayHaveOneToStart |= job.isWaiting();
                oldestDueBar = Math.min(oldestDueBar, job.dueSinceBar());
            }
        }
    }

    /** Installs one result: any that is ready or, with {@code wait}, always the first that is under way. */
    boolean installNext(Slot[] slots, boolean wait, EventLog log) {
        for (Slot slot : slots) {
            for (int fit = 0; fit < slot.runnableFits(); fit++) {
                FitJob job = slot.job(fit);
                while (wait && job.isUnderWay() && !job.isComputed() && runner.await(slot, fit)) {
                    if (job.isWaiting()) {
                        runner.start(slot, fit);
                    }
                }
                if (job.isComputed()) {
                    log.fit(slot, fit);
                    job.install(slot.pinnedFit(fit));
                    startDue(slots);
                    return true;
                }
            }
        }
        return false;
    }
}
