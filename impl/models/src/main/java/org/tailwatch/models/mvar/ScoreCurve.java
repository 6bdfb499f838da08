package org.tailwatch.models.mvar;

import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.tailwatch.models.numerics.Normals;

/**
 * A forecast's tail mass as a function of the projection, tabulated on the fit lane so that the bar lane only
 * interpolates. The table holds the projections at evenly spaced normal scores of the mass, around that of the level.
 */
final class ScoreCurve {
    static final int LENGTH = 33;

    // The entry for the level itself. Earlier ones are for smaller masses.
    private static final int AT_LEVEL = 8;
    private static final double SCORE_STEP = 0.25;
    private static final double SCORE_BETWEEN_INTEGRALS = 0.8;
    private static final double LARGEST_STRIDE = 0.7;
    private static final int MAX_INTEGRALS_EACH_WAY = 12;
    private static final double LARGEST_SCORE = 2.5;
    private static final double SMALLEST_SCORE = -7;

    private ScoreCurve() {}

    /** It integrates about ten masses, and joins them by a spline on scales where the curve is nearly straight. */
    static double[] tabulate(JointTails tails, double[] direction, double alpha) {
        double unit = JointTails.unitOf(direction);
        double levelScore = Normals.quantile(alpha);
        DoubleUnaryOperator scoreAt =
                stretched -> Normals.quantile(tails.mass(direction, unit * StrictMath.sinh(stretched)));
        TreeMap<Double, Double> stretchedByScore = new TreeMap<>();
        double middle = scoreAt.applyAsDouble(0);
        for (int way = -1; way <= 1; way += 2) {
            double stretched = 0;
            double score = middle;
            double stride = LARGEST_STRIDE / 2;
            for (int integral = 0; integral < MAX_INTEGRALS_EACH_WAY; integral++) {
                if (score > SMALLEST_SCORE) {
                    stretchedByScore.put(score, stretched);
                }
                if (way < 0
                        ? score > Math.max(LARGEST_SCORE, levelScore)
                        : score < levelScore - AT_LEVEL * SCORE_STEP / 2) {
                    break;
                }
                stretched += way * stride;
                double next = scoreAt.applyAsDouble(stretched);
                stride = Math.min(LARGEST_STRIDE, stride * SCORE_BETWEEN_INTEGRALS / Math.abs(next - score));
                score = next;
            }
        }
        PolynomialSplineFunction spline = new SplineInterpolator()
                .interpolate(
                        stretchedByScore.keySet().stream().mapToDouble(x -> x).toArray(),
                        stretchedByScore.values().stream().mapToDouble(x -> x).toArray());
        UnivariateFunction slope = spline.derivative();
        double[] table = new double[LENGTH];
        for (int entry = 0; entry < LENGTH; entry++) {
            double score = levelScore + (entry - AT_LEVEL) * SCORE_STEP;
            double known = Math.max(stretchedByScore.firstKey(), Math.min(stretchedByScore.lastKey(), score));
            table[entry] = unit * StrictMath.sinh(spline.value(known) + slope.value(known) * (score - known));
        }
        return table;
    }

    static double cutoff(double[] fields, int offset) {
        return fields[offset + AT_LEVEL];
    }

    /** It allocates nothing. */
    static double mass(double[] fields, int offset, double alpha, double projection) {
        int entry = 0;
        while (entry < LENGTH - 2 && fields[offset + entry + 1] >= projection) {
            entry++;
        }
        double between = (fields[offset + entry] - projection) / (fields[offset + entry] - fields[offset + entry + 1]);
        return Normals.cdf(Normals.quantile(alpha) + (entry + between - AT_LEVEL) * SCORE_STEP);
    }
}
