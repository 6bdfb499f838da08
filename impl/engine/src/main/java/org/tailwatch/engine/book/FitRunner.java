package org.tailwatch.engine.book;

import org.tailwatch.engine.fit.FitLane;

/** Where a captured fit gets its result: the fit lane, the caller's own thread, or a journal. */
public interface FitRunner {
    /** For work that is off the bar lane already. */
    FitRunner HERE = new FitRunner() {
        @Override
        public void start(Slot slot, int fit) {
            slot.job(fit).computeHere();
        }

        @Override
        public boolean await(Slot slot, int fit) {
            return true;
        }
    };

    static FitRunner on(FitLane lane) {
        return new FitRunner() {
            @Override
            public void start(Slot slot, int fit) {
                slot.job(fit).submitTo(lane);
            }

            @Override
            public boolean await(Slot slot, int fit) {
                return lane.pauseForResult();
            }
        };
    }

    void start(Slot slot, int fit);

    /** Waits a little for the result. It returns false if none will ever come. */
    boolean await(Slot slot, int fit);
}
