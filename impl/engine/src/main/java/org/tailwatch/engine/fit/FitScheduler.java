package org.tailwatch.engine.fit;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves the fits of a universe and its books along. A fit is captured as soon as it is due and free, so the points at which
 * results are installed are all that a journal has to record. Its cost follows the fits that are open, not the books.
 */
public final class FitScheduler {
    private final LongSupplier bars;
    private FitRunner runner = FitRunner.NOT_YET;
    private @Nullable FitJob firstDue;
    private @Nullable FitJob lastDue;
    private @Nullable FitJob firstUnderWay;
    private @Nullable FitJob lastUnderWay;
    private boolean hasUnstarted;

    public FitScheduler(LongSupplier bars) {
        this.bars = bars;
    }

    /** No fit may be with the old one. */
    public void setRunner(FitRunner newRunner) {
        runner = newRunner;
        hasUnstarted = true;
    }

    public boolean isIdle() {
        return firstDue == null && firstUnderWay == null;
    }

    public void onRequest(FitJob job) {
        if (job.isDue() && !job.isInDueQueue) {
            job.isInDueQueue = true;
            job.nextDue = null;
            if (lastDue == null) {
                firstDue = job;
            } else {
                lastDue.nextDue = job;
            }
            lastDue = job;
        }
    }

    /** Takes on a job that was warmed or restored elsewhere. */
    public void enlist(FitJob job) {
        if (job.isWaiting()) {
            addUnderWay(job);
            hasUnstarted = true;
        }
        onRequest(job);
    }

    /** Forgets every job, so that they can be enlisted afresh. */
    public void clear() {
        while (firstDue != null) {
            takeDue(firstDue);
        }
        firstUnderWay = null;
        lastUnderWay = null;
    }

    public void startDue() {
        if (hasUnstarted) {
            hasUnstarted = false;
            for (FitJob job = firstUnderWay; job != null; job = job.nextUnderWay) {
                start(job);
            }
        }
        for (FitJob job = firstDue; job != null; job = firstDue) {
            takeDue(job);
            if (job.isDue()) {
                job.capture(bars.getAsLong());
                job.owner().onAgeChanged();
                if (job.isWaiting()) {
                    addUnderWay(job);
                    start(job);
                }
            }
        }
    }

    /** Takes out any job whose result is ready. */
    public @Nullable FitJob takeComputed() {
        FitJob previous = null;
        for (FitJob job = firstUnderWay; job != null; job = job.nextUnderWay) {
            if (!job.isAbandoned() && !job.isComputed()) {
                previous = job;
                continue;
            }
            remove(previous, job);
            if (!job.isAbandoned()) {
                return job;
            }
        }
        return null;
    }

    /** Waits for the job that began first, and takes it out. */
    public @Nullable FitJob awaitFirst() {
        while (firstUnderWay != null && firstUnderWay.isAbandoned()) {
            remove(null, firstUnderWay);
        }
        FitJob job = firstUnderWay;
        while (job != null && !job.isComputed() && runner.await(job)) {
            start(job);
        }
        if (job == null || !job.isComputed()) {
            return null;
        }
        remove(null, job);
        return job;
    }

    /** Whether the day that has closed has all its fits. */
    public boolean isSettledForDay() {
        for (FitJob job = firstUnderWay; job != null; job = job.nextUnderWay) {
            if (!job.isSettledForDay()) {
                return false;
            }
        }
        for (FitJob job = firstDue; job != null; job = job.nextDue) {
            if (!job.isSettledForDay()) {
                return false;
            }
        }
        return true;
    }

    private void start(FitJob job) {
        if (job.isWaiting()) {
            runner.start(job);
            hasUnstarted |= job.isWaiting();
        }
    }

    private void takeDue(FitJob first) {
        first.isInDueQueue = false;
        firstDue = first.nextDue;
        lastDue = firstDue == null ? null : lastDue;
    }

    private void addUnderWay(FitJob job) {
        job.nextUnderWay = null;
        if (lastUnderWay == null) {
            firstUnderWay = job;
        } else {
            lastUnderWay.nextUnderWay = job;
        }
        lastUnderWay = job;
    }

    private void remove(@Nullable FitJob previous, FitJob job) {
        if (previous == null) {
            firstUnderWay = job.nextUnderWay;
        } else {
            previous.nextUnderWay = job.nextUnderWay;
        }
        lastUnderWay = job.nextUnderWay == null ? previous : lastUnderWay;
    }
}
