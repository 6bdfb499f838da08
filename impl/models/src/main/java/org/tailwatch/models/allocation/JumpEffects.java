package org.tailwatch.models.allocation;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * What a multi-jump adds to the next day's log variance and transformed correlation, on average over a book. They are
 * rare, so the effects start at the paper's and move toward the book's own as its events accumulate.
 *
 * @param events how many multi-jump days entered the book's own fit
 */
public record JumpEffects(
        int events, double ownVariance, double ownVarianceError, double ownCorrelation, double ownCorrelationError) {
    /** The effects of a book with no multi-jump to learn from. */
    public static final JumpEffects PAPER = new JumpEffects(0, 0, 0, 0, 0);

    /** A system is not fitted on fewer full days. */
    public static final int MIN_DAYS = 120;

    private static final double PAPER_VARIANCE = 0.0693;
    private static final double PAPER_CORRELATION = 0.0827;

    // The paper gives the error of the two only through their joint loss, whose t-statistic is 7.71.
    private static final double PAPER_RELATIVE_ERROR = 1 / 7.71;

    // It has 44 events, but from other stocks and years.
    private static final double PAPER_WORTH_EVENTS = 20;

    /** Fits HAR-J-MJ and corrHAR-CJ-MJ to a panel's records, oldest first. */
    public static JumpEffects estimate(Panel panel, List<double[]> records) {
        if (records.size() < MIN_DAYS) {
            return PAPER;
        }
        JumpSystem variances = new JumpSystem(records, 0, panel.memberCount());
        JumpSystem correlations = new JumpSystem(records, panel.memberCount(), panel.pairCount());
        Optional<JumpSystem.Effect> variance = variances.meanEffect();
        Optional<JumpSystem.Effect> correlation = variance.flatMap(unused -> correlations.meanEffect());
        if (variance.isEmpty() || correlation.isEmpty()) {
            return PAPER;
        }
        return new JumpEffects(
                variances.events(),
                variance.get().mean(),
                variance.get().error(),
                correlation.get().mean(),
                correlation.get().error());
    }

    public static JumpEffects fromArray(double[] fields) {
        return new JumpEffects((int) fields[0], fields[1], fields[2], fields[3], fields[4]);
    }

    public double[] toArray() {
        return new double[] {events, ownVariance, ownVarianceError, ownCorrelation, ownCorrelationError};
    }

    /** The weight of the book's own effects. */
    public double ownShare() {
        return events / (events + PAPER_WORTH_EVENTS);
    }

    public double variance() {
        return blend(PAPER_VARIANCE, ownVariance);
    }

    public double correlation() {
        return blend(PAPER_CORRELATION, ownCorrelation);
    }

    public double varianceError() {
        return blendErrors(PAPER_VARIANCE, ownVarianceError);
    }

    public double correlationError() {
        return blendErrors(PAPER_CORRELATION, ownCorrelationError);
    }

    /** One draw of the variance effect and the correlation effect from their sampling distribution. */
    double[] draw(RandomGenerator random) {
        double paperMultiple = 1 + PAPER_RELATIVE_ERROR * random.nextGaussian();
        return new double[] {
            blend(PAPER_VARIANCE * paperMultiple, ownVariance + ownVarianceError * random.nextGaussian()),
            blend(PAPER_CORRELATION * paperMultiple, ownCorrelation + ownCorrelationError * random.nextGaussian())
        };
    }

    private double blend(double paper, double own) {
        return (1 - ownShare()) * paper + ownShare() * own;
    }

    private double blendErrors(double paper, double ownError) {
        return StrictMath.hypot((1 - ownShare()) * paper * PAPER_RELATIVE_ERROR, ownShare() * ownError);
    }
}
