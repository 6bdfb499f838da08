package org.tailwatch.engine.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One universe's fits on the {@link FitLane}. They begin in order, and no more run at once than the lane has threads, not counting slow ones. */
public final class FitQueue implements FitRunner {
    /* A universe cannot take more of the JVM's threads than this with a host's fits that never end. */
    private static final int MAX_RUNS_OF_HOST = 4;

    private enum Turn {
        NOW,
        LATER,
        NEVER
    }

    // These belong to the lane, under its lock.
    final List<FitJob> waiting = new ArrayList<>();
    final List<FitRun> runs = new ArrayList<>();

    private final FitLane lane;
    private final BooleanSupplier isClosed;
    private volatile @Nullable FitJob awaited;

    FitQueue(FitLane lane, BooleanSupplier isClosed) {
        this.lane = lane;
        this.isClosed = isClosed;
    }

    @Override
    public void start(FitJob job) {
        job.submitTo(lane, this);
    }

    @Override
    public boolean await(FitJob job) {
        awaited = job;
        return lane.pauseForResult();
    }

    /** From any thread: the providers with a fit that has been given up and is still running. */
    public List<String> runaways() {
        synchronized (lane) {
            return runs.stream()
                    .filter(run -> run.isGivenUp)
                    .map(run -> run.job.owner().provider())
                    .distinct()
                    .toList();
        }
    }

    /** Whether a closed universe cannot finish without one of its fits. */
    boolean holdsUpClosing() {
        FitJob job = awaited;
        return job != null && job.isSubmitted() && isClosed.getAsBoolean();
    }

    /** The place of the first waiting job that can start, or -1. It fails those that could only wait for ever. */
    int findNext(long nowNs) {
        int quick = 0;
        for (int k = 0; k < runs.size(); k++) {
            quick += runs.get(k).isSlow(nowNs) ? 0 : 1;
        }
        if (quick >= lane.threads()) {
            return -1;
        }
        for (ListIterator<FitJob> jobs = waiting.listIterator(); jobs.hasNext(); ) {
            FitJob job = jobs.next();
            Turn turn = turnOf(job.owner());
            if (turn == Turn.NOW) {
                return jobs.previousIndex();
            }
            if (turn == Turn.NEVER) {
                jobs.remove();
                job.finish(null);
            }
        }
        return -1;
    }

    private Turn turnOf(FitJob.Owner owner) {
        int ofHost = 0;
        boolean hasHope = false;
        for (FitRun run : runs) {
            FitJob.Owner other = run.job.owner();
            // The books' parts of one of our models may share its room for work.
            if (other.provider().equals(owner.provider())
                    && (owner.isOwnModel() || other.scopeId() == owner.scopeId())) {
                return run.isGivenUp ? Turn.NEVER : Turn.LATER;
            }
            ofHost += other.isOwnModel() ? 0 : 1;
            hasHope |= !other.isOwnModel() && !run.isGivenUp;
        }
        return owner.isOwnModel() || ofHost < MAX_RUNS_OF_HOST ? Turn.NOW : hasHope ? Turn.LATER : Turn.NEVER;
    }
}
