package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ReadsAhead;
import org.tailwatch.models.numerics.Normals;
import org.tailwatch.models.numerics.PortableMath;

/** How often and how evenly a forecast was exceeded, over its latest observations. No method allocates. */
public final class Coverage implements ReadsAhead {
    /** The Basel Committee's traffic light, for any length and level. */
    public enum Zone {
        GREEN,
        AMBER,
        RED
    }

    private static final int BINS = 10;
    private static final int MIN_PER_BIN = 5;
    private static final int NOT_EXCEEDED = -1;
    private static final double AMBER_FROM = 0.95;
    private static final double RED_FROM = 0.9999;

    private final double alpha;
    // For each observation, the tenth of the tail in which its score lay.
    private final byte[] outcomes;

    @Cold
    private final long[] bins = new long[BINS];
    // Indexed by 2 × (the one before exceeded) + (this one did).
    private final long[] transitions = new long[4];
    private int next;
    private int observations;
    private int exceedances;

    public Coverage(int window, double alpha) {
        this.alpha = alpha;
        outcomes = new byte[Math.max(2, window)];
    }

    /** The score counts only if the observation exceeded. */
    public void add(boolean exceeded, double score) {
        int after = next + 1 == outcomes.length ? 0 : next + 1;
        if (observations == outcomes.length) {
            count(outcomes[next], -1);
            transitions[transition(outcomes[next], outcomes[after])]--;
        }
        outcomes[next] = (byte) (exceeded ? Math.min(BINS - 1, (int) (BINS * score / alpha)) : NOT_EXCEEDED);
        if (observations > 0) {
            transitions[transition(outcomes[(next == 0 ? outcomes.length : next) - 1], outcomes[next])]++;
        }
        count(outcomes[next], 1);
        next = after;
    }

    public int observations() {
        return observations;
    }

    public int exceedances() {
        return exceedances;
    }

    public double rate() {
        return (double) exceedances / observations;
    }

    /** Kupiec's likelihood ratio for the rate; χ²(1). */
    public double kupiec() {
        long others = (long) observations - exceedances;
        return Math.max(
                0,
                2
                        * (bestLogLikelihood(others, exceedances)
                                - others * PortableMath.log(1 - alpha)
                                - exceedances * PortableMath.log(alpha)));
    }

    /** Christoffersen's likelihood ratio for independence from the observation before; χ²(1). */
    public double independence() {
        double markov =
                bestLogLikelihood(transitions[0], transitions[1]) + bestLogLikelihood(transitions[2], transitions[3]);
        return Math.max(
                0, 2 * (markov - bestLogLikelihood(transitions[0] + transitions[2], transitions[1] + transitions[3])));
    }

    public double kupiecP() {
        return Normals.chiSquaredTail(1, kupiec());
    }

    public double independenceP() {
        return Normals.chiSquaredTail(1, independence());
    }

    /** Of both together, which is Christoffersen's conditional coverage. */
    public double jointP() {
        return Normals.chiSquaredTail(2, kupiec() + independence());
    }

    /** The χ² test that the tail's scores are uniform, in ten bins or else five; NaN with fewer than five a bin. */
    public double uniformityP() {
        int merged = exceedances >= BINS * MIN_PER_BIN ? 1 : 2;
        double expected = (double) exceedances * merged / BINS;
        double statistic = 0;
        for (int bin = 0; bin < BINS; bin += merged) {
            double excess = bins[bin] + (merged == 2 ? bins[bin + 1] : 0) - expected;
            statistic += excess * excess / expected;
        }
        return expected < MIN_PER_BIN ? Double.NaN : Normals.chiSquaredTail(BINS / merged - 1, statistic);
    }

    /** The rate just after an exceedance, over the rate; NaN if nothing has followed one. */
    public double repeatRatio() {
        return (double) transitions[3] / (transitions[2] + transitions[3]) / rate();
    }

    /** By the binomial probability of this many exceedances or fewer. With none it is green, however few were due. */
    public Zone zone() {
        double logOdds = PortableMath.log(alpha / (1 - alpha));
        double logTerm = observations * PortableMath.log(1 - alpha);
        double cumulative = 0;
        for (int count = 0; count <= exceedances && cumulative < RED_FROM; count++) {
            cumulative += PortableMath.exp(logTerm);
            logTerm += logOdds + PortableMath.log((observations - count) / (count + 1.0));
        }
        return cumulative < AMBER_FROM || exceedances == 0 ? Zone.GREEN : cumulative < RED_FROM ? Zone.AMBER : Zone.RED;
    }

    @Override
    public double readAhead() {
        return outcomes[next];
    }

    public void keepState(StateKeeper state) {
        for (int i = 0; i < outcomes.length; i++) {
            outcomes[i] = (byte) state.keep((int) outcomes[i]);
        }
        state.keep(bins);
        state.keep(transitions);
        next = state.keep(next);
        observations = state.keep(observations);
        exceedances = state.keep(exceedances);
    }

    private void count(int outcome, int change) {
        observations += change;
        if (outcome != NOT_EXCEEDED) {
            exceedances += change;
            bins[outcome] += change;
        }
    }

    private static int transition(int from, int to) {
        return (from == NOT_EXCEEDED ? 0 : 2) + (to == NOT_EXCEEDED ? 0 : 1);
    }

    /** Of a coin at its own frequency, with 0·ln 0 = 0. */
    private static double bestLogLikelihood(long tails, long heads) {
        double all = (double) tails + heads;
        return (tails == 0 ? 0 : tails * PortableMath.log(tails / all))
                + (heads == 0 ? 0 : heads * PortableMath.log(heads / all));
    }
}
