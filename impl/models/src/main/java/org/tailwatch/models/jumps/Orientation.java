package org.tailwatch.models.jumps;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Vectors;

/**
 * Learns which instruments move against the others, as an inverse fund does, or USDCHF beside EURUSD. Their returns are
 * turned round, or they would cancel a move that they share in.
 */
final class Orientation {
    private static final double DECAY = 0.998;
    // So many standard errors keep an unrelated instrument from being turned by chance.
    private static final double CLEAR_SCORE = 4;

    private final double[] signs;
    private final double[] turned;
    // Decaying sums of how often each went the way of all the others together, less the other way, and of both.
    private final double[] agreements;
    private final double[] counts;

    Orientation(int instruments) {
        signs = Vectors.filled(instruments, 1);
        turned = new double[instruments];
        agreements = new double[instruments];
        counts = new double[instruments];
    }

    /** Learns from a bar's scaled returns, and gives them turned. The array is reused. */
    double[] turn(double[] deviations) {
        for (int i = 0; i < turned.length; i++) {
            turned[i] = signs[i] * deviations[i];
        }
        double sum = Vectors.quickSum(turned);
        for (int i = 0; i < turned.length; i++) {
            double agreement = Math.signum(turned[i] * (sum - turned[i]));
            agreements[i] = DECAY * agreements[i] + agreement;
            counts[i] = DECAY * DECAY * counts[i] + agreement * agreement;
        }
        return turned;
    }

    /**
     * Turns those that clearly disagree, and says whether there were any. If half or more do, as both of a pair will, turning
     * them all would change nothing, so only the clearest is.
     */
    boolean review() {
        int against = 0;
        int clearest = 0;
        for (int i = 0; i < signs.length; i++) {
            against += score(i) < -CLEAR_SCORE ? 1 : 0;
            clearest = score(i) < score(clearest) ? i : clearest;
        }
        if (against == 0) {
            return false;
        }
        for (int i = 0; i < signs.length; i++) {
            signs[i] *= (2 * against < signs.length ? score(i) < -CLEAR_SCORE : i == clearest) ? -1 : 1;
        }
        Arrays.fill(agreements, 0);
        Arrays.fill(counts, 0);
        return true;
    }

    void keepState(StateKeeper state, Reshape reshape) {
        reshape.keep(state, signs);
        reshape.keep(state, agreements);
        reshape.keep(state, counts);
    }

    private double score(int i) {
        return agreements[i] / Math.sqrt(Math.max(1, counts[i]));
    }
}
