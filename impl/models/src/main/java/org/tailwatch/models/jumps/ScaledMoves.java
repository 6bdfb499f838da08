package org.tailwatch.models.jumps;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.volatility.IntradayPattern;

/** One bar's returns in local deviations, which come from earlier bars alone: a time-of-day factor times a decaying mean. */
public final class ScaledMoves {
    private static final double VARIANCE_DECAY = 0.94;

    /** Of one bar's return, at this time of day. */
    final double[] variances;

    /** 0 where the instrument is not live. */
    final double[] deviations;

    final boolean[] isLive;

    private final IntradayPattern pattern;
    private final DecayingMeans means;
    private final double[] logReturns;
    private final double[] clippedSquares;
    private double timeOfDay;

    ScaledMoves(int instruments) {
        pattern = new IntradayPattern(instruments);
        means = new DecayingMeans(instruments, VARIANCE_DECAY);
        variances = new double[instruments];
        deviations = new double[instruments];
        isLive = new boolean[instruments];
        logReturns = new double[instruments];
        clippedSquares = new double[instruments];
    }

    /** Whether the instrument has a price on this bar, and a variance to judge it by. */
    public boolean isLive(int instrument) {
        return isLive[instrument];
    }

    public double logReturn(int instrument) {
        return logReturns[instrument];
    }

    /** Whether it moved by more than one deviation, either way. */
    public boolean tookPart(int instrument) {
        return Math.abs(deviations[instrument]) > 1;
    }

    /** The ticks are 0 where they are fine. */
    void scale(int minuteOfDay, ReturnRow row, double[] ticks) {
        double factor = pattern.factor(minuteOfDay);
        timeOfDay = factor * factor;
        double[] returns = row.perBarReturns();
        double[] gates = row.liveGates();
        double[] scales = means.scales();
        for (int i = 0; i < variances.length; i++) {
            variances[i] = LocalVariance.atLeastOfTick(timeOfDay * scales[i], ticks[i]);
            isLive[i] = gates[i] > 0 && scales[i] > 0;
            deviations[i] = isLive[i] ? returns[i] / Math.sqrt(variances[i]) : 0;
        }
        System.arraycopy(row.logReturns(), 0, logReturns, 0, logReturns.length);
    }

    /** Puts another return, of one bar, in the place of the row's. */
    void restate(int instrument, double logReturn) {
        isLive[instrument] = means.scales()[instrument] > 0;
        logReturns[instrument] = logReturn;
        deviations[instrument] = isLive[instrument] ? logReturn / Math.sqrt(variances[instrument]) : 0;
    }

    /** Takes the row that was scaled into the variances, with each jump clipped. */
    void learn(int minuteOfDay, ReturnRow row) {
        double[] returns = row.perBarReturns();
        double[] scales = means.scales();
        double perTimeOfDay = 1 / timeOfDay;
        for (int i = 0; i < variances.length; i++) {
            double square = returns[i] * returns[i];
            double ceiling = LocalVariance.JUMP_THRESHOLD * variances[i];
            clippedSquares[i] = (square < ceiling || scales[i] == 0 ? square : ceiling) * perTimeOfDay;
        }
        means.add(clippedSquares, row.liveGates());
        pattern.add(minuteOfDay, row);
    }

    /** The factor on the variances. */
    double timeOfDay() {
        return timeOfDay;
    }

    /** The variances before that factor; 0 where there are too few returns. */
    double[] scales() {
        return means.scales();
    }

    void keepState(StateKeeper state, Reshape reshape) {
        pattern.keepState(state, reshape);
        means.keepState(state, reshape);
    }
}
