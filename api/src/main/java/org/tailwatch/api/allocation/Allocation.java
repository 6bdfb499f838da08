package org.tailwatch.api.allocation;

import org.osgi.annotation.versioning.ProviderType;

/** One row of the paper's Table 13. Returns, volatilities and losses are yearly fractions: 0.0001 is a basis point. */
@ProviderType
public interface Allocation {
    /** The best weights before a multi-jump. */
    double[] weights();

    /** Their expected excess return. */
    double excessReturn();

    /** Their volatility before a multi-jump. */
    double volatility();

    /** Their volatility after one. */
    double heldVolatility();

    /** The loss of certainty equivalent if they are held. */
    double heldLoss();

    /** Its bootstrap standard error. */
    double heldLossError();

    /** The best weights after a multi-jump. */
    double[] rebalancedWeights();

    /** Their expected excess return. */
    double rebalancedExcessReturn();

    /** Their volatility. */
    double rebalancedVolatility();

    /** The loss of certainty equivalent if the book moves to them, before transaction costs. */
    double rebalancedLoss();

    /** Its bootstrap standard error. */
    double rebalancedLossError();
}
