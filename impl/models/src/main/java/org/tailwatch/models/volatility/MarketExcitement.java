package org.tailwatch.models.volatility;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.PortableMath;

/**
 * What a market's latest days say of any book's next one. One book's profit is a single noisy number a day, while the instruments
 * together show at once that moves have grown, or that prices have fallen, after which they grow.
 */
final class MarketExcitement {
    private static final double USUAL_SIZE_DECAY = 0.985;
    private static final double SIZE_DECAY = 0.7;
    private static final double FALL_DECAY = 0.8;
    private static final double SIZE_POWER = 0.25;
    private static final double FALL_EFFECT = 0.3;
    // In usual sizes, so that one instrument's news is not the market's.
    private static final double LARGEST_MOVE = 8;
    private static final double SMALLEST_SIZE = 0.05;

    private final DecayingMeans usualSizes;
    private final double[] sizes;
    private final double[] gates;
    private double size = 1;
    private double fall;

    MarketExcitement(int instruments) {
        usualSizes = new DecayingMeans(instruments, USUAL_SIZE_DECAY);
        sizes = new double[instruments];
        gates = new double[instruments];
    }

    /** Takes a day's returns, NaN where there is none, and gives the factor on the next day's volatility. */
    double add(double[] returns) {
        double[] usual = usualSizes.scales();
        double sizeSum = 0;
        double fallSum = 0;
        int live = 0;
        for (int i = 0; i < sizes.length; i++) {
            gates[i] = Double.isNaN(returns[i]) ? 0 : 1;
            sizes[i] = Double.isNaN(returns[i]) ? 0 : Math.abs(returns[i]);
            if (gates[i] > 0 && usual[i] > 0) {
                double move = Math.min(LARGEST_MOVE, sizes[i] / usual[i]);
                sizeSum += move;
                fallSum -= Math.copySign(move, returns[i]);
                live++;
            }
        }
        usualSizes.add(sizes, gates);
        if (live > 0) {
            size += (1 - SIZE_DECAY) * (sizeSum / live - size);
            fall += (1 - FALL_DECAY) * (fallSum / live - fall);
        }
        return PortableMath.exp(SIZE_POWER * PortableMath.log(Math.max(SMALLEST_SIZE, size)) + FALL_EFFECT * fall);
    }

    void keepState(StateKeeper state) {
        usualSizes.keepState(state, Reshape.of(state, sizes.length));
        size = state.keep(size);
        fall = state.keep(fall);
    }
}
