package org.tailwatch.analytics.mvar;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.mvar.Cmvar;
import org.tailwatch.api.mvar.ReturnLaw;
import org.tailwatch.models.mvar.JointTails;
import org.tailwatch.models.mvar.SampleMvar;
import org.tailwatch.models.numerics.Correlations;
import org.tailwatch.models.numerics.Samples;

/**
 * A normal or t law as the API shows it.
 *
 * @param units the standard deviations that directions are in, which for a forecast are not its own
 */
record FittedLaw(double[] units, double[] deviations, Correlations correlations, double freedom, int unconvergedFits)
        implements ReturnLaw {
    @Override
    public double mvar(double[] direction, double alpha) {
        Samples.requireProbability("alpha", alpha);
        return tails().cutoff(standardised(direction), alpha);
    }

    @Override
    public Cmvar cmvar(double[] direction, double[] given, double alpha) {
        return CmvarResult.of(
                tails().conditional(standardised(direction), mvar(direction, alpha), standardised(given), alpha),
                alpha);
    }

    @Override
    public double score(double[] direction, double[] observation) {
        double[] standardised = standardised(direction);
        Samples.requireRectangular(new double[][] {direction, observation});
        Samples.requireFinite("the observation", observation);
        double projection = IntStream.range(0, units.length)
                .filter(i -> direction[i] != 0)
                .mapToDouble(i -> observation[i] / (direction[i] * units[i]))
                .min()
                .orElseThrow();
        return Math.min(1, tails().mass(standardised, projection));
    }

    @Override
    public double covariance(int row, int column) {
        return correlations.matrix().getEntry(row, column) * deviations[row] * deviations[column];
    }

    @Override
    public OptionalDouble degreesOfFreedom() {
        return Samples.ifFinite(freedom);
    }

    @Override
    public boolean isRepaired() {
        return correlations.isRepaired();
    }

    private JointTails tails() {
        return new JointTails(correlations.matrix(), freedom, JointTails.FINE_POINTS);
    }

    private double[] standardised(double[] direction) {
        SampleMvar.requireDirection(direction, units.length);
        return MathArrays.ebeMultiply(direction, MathArrays.ebeDivide(units, deviations));
    }
}
