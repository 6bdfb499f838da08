package org.tailwatch.api.selfexciting;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** A posterior that grows by the day, for one thread at a time. It holds no thread between calls. */
@ProviderType
public interface Learner {
    /**
     * Takes more days. The result does not depend on the number of threads, or on how the days are split among calls.
     *
     * @param onDay hears each day on the caller's thread, and may {@link #save}
     * @throws InterruptedException if the caller is interrupted, which cancels the call; the days so far are kept
     */
    void learn(double[] logReturns, int threads, Consumer<LearnedDay> onDay) throws InterruptedException;

    /** Every day so far, oldest first. */
    List<LearnedDay> days();

    /** Equally likely sets of parameters from the latest posterior. */
    List<Map<String, Double>> draws(int count);

    /** The settings that it began with. */
    LearningPlan plan();

    /** Writes a checkpoint for {@link SelfExcitingService#resume}, and leaves the stream open. */
    void save(OutputStream out) throws IOException;
}
