package org.tailwatch.api.analytic;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Work too slow for the bar lane, in three steps that never overlap. The engine makes each step's writes visible to
 * the next, so they need no locks. The analytic goes on taking bars while {@link #compute} runs.
 */
@ConsumerType
public interface Fit {
    /** On the bar lane: copies the inputs into buffers that only {@link #compute} reads. */
    void capture();

    /**
     * On the fit lane: does the work, and may allocate. If it throws, nothing is installed and the last model stays.
     *
     * @return the whole result, as plain numbers
     */
    double[] compute();

    /** On the bar lane, between two bars: puts a result in force. It should depend on nothing that was captured. */
    void install(double[] result);
}
