package org.tailwatch.engine.fit;

/** Where a captured fit gets its result: the fit lane, the caller's own thread, or a journal. */
public interface FitRunner {
    /** For work that is off the bar lane already. */
    FitRunner HERE = FitJob::computeHere;

    /** Leaves each fit waiting for a later runner. */
    FitRunner NOT_YET = new FitRunner() {
        @Override
        public void start(FitJob job) {}

        @Override
        public boolean await(FitJob job) {
            return false;
        }
    };

    void start(FitJob job);

    /** Waits a little for the result. It returns false if none will ever come. */
    default boolean await(FitJob job) {
        return true;
    }
}
