package org.tailwatch.models.contract;

/** Says how a figure is shared out. The shares stand until the next call, so a bar costs nothing. */
public interface Attribution {
    /**
     * Gives each position the share {@code position × marginal / total}, or none if the total is not positive. During a
     * pre-trade check it holds for that check alone.
     */
    void split(double[] positions, double[] marginals, double total);
}
