package org.tailwatch.models.selfexciting;

import java.util.function.ObjIntConsumer;

/** Runs independent tasks, on however many threads. */
public interface Workers {
    /** Gives each task a filter that no other is using, and returns when all are done. It throws if it is cancelled first. */
    void run(int tasks, boolean mayBeCancelled, ObjIntConsumer<ParticleFilter> task);
}
