package org.tailwatch.models.breaks;

import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.tailwatch.models.numerics.Normals;
import org.tailwatch.models.numerics.PortableMath;

/** The mean of a bivariate normal, given that both parts are positive. */
public final class Quadrant {
    private static final double LARGEST_CORRELATION = 1 - 1e-12;
    // With less mass than this the closed form loses its digits, and the mean is integrated in logs.
    private static final double SMALLEST_MASS = 1e-3;
    private static final double NEGLIGIBLE_LOG = 40;
    private static final int BISECTIONS = 90;
    private static final int PANELS = 6;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(14, 0, 1);

    private Quadrant() {}

    /** Both variances must be positive. */
    public static double[] mean(double meanX, double meanY, double varianceX, double varianceY, double covariance) {
        double deviationX = Math.sqrt(varianceX);
        double deviationY = Math.sqrt(varianceY);
        double rho =
                Math.max(-LARGEST_CORRELATION, Math.min(LARGEST_CORRELATION, covariance / (deviationX * deviationY)));
        double a = -meanX / deviationX;
        double b = -meanY / deviationY;
        double mass = massAbove(a == 0 ? 1e-14 : a, b == 0 ? 1e-14 : b, rho);
        return new double[] {deviationX * excess(a, b, rho, mass), deviationY * excess(b, a, rho, mass)};
    }

    /** E[Z − a] for standard normals Z above a and W above b, by Rosenbaum's (1961) formula where that is accurate. */
    private static double excess(double a, double b, double rho, double mass) {
        double spread = Math.sqrt((1 - rho) * (1 + rho));
        if (mass < SMALLEST_MASS) {
            return integrateExcess(a, (b - rho * a) / spread, rho / spread);
        }
        return Math.max(
                0,
                (Normals.density(a) * Normals.cdf((rho * a - b) / spread)
                                        + rho * Normals.density(b) * Normals.cdf((rho * b - a) / spread))
                                / mass
                        - a);
    }

    /** By Owen's (1956) formula. Neither bound is 0. */
    private static double massAbove(double a, double b, double rho) {
        double spread = Math.sqrt((1 - rho) * (1 + rho));
        return (Normals.cdf(-a) + Normals.cdf(-b)) / 2
                - owensT(a, (b - rho * a) / (a * spread))
                - owensT(b, (a - rho * b) / (b * spread))
                - (a * b < 0 ? 0.5 : 0);
    }

    private static double owensT(double height, double slope) {
        if (Math.abs(slope) <= 1) {
            return slope
                    / (2 * Math.PI)
                    * RULE.integrate(u -> PortableMath.exp(-height * height * (1 + slope * slope * u * u) / 2)
                            / (1 + slope * slope * u * u));
        }
        double far = Math.abs(height * slope);
        double near = Normals.cdf(-Math.abs(height));
        return Math.signum(slope)
                * ((near + Normals.cdf(-far)) / 2 - near * Normals.cdf(-far) - owensT(far, 1 / Math.abs(slope)));
    }

    /** The excess x has the log-concave density φ(a + x)·Q(edge − slope·x), which is steep where that argument is near 0. */
    private static double integrateExcess(double a, double edge, double slope) {
        UnivariateFunction logDensity = x -> -x * (a + x / 2) + logTailLess(edge - slope * x, edge);
        DoublePredicate rises = x -> slope * hazard(edge - slope * x) > a + x;
        double reach = Math.abs(a) + Math.abs(edge * slope) / (1 + slope * slope) + 10;
        double mode = lastWhere(rises, 0, reach);
        double top = logDensity.value(mode);
        DoublePredicate counts = x -> logDensity.value(x) > top - NEGLIGIBLE_LOG;
        double from = counts.test(0) ? 0 : lastWhere(counts.negate(), 0, mode);
        double to = lastWhere(counts, mode, mode + 10);
        double[] cuts = DoubleStream.of(from, mode, to, (edge - 8) / slope, (edge + 8) / slope)
                .filter(x -> x >= from && x <= to)
                .sorted()
                .toArray();
        double mass = 0;
        double moment = 0;
        for (int cut = 1; cut < cuts.length; cut++) {
            double width = (cuts[cut] - cuts[cut - 1]) / PANELS;
            for (int node = 0; node < PANELS * RULE.getNumberOfPoints(); node++) {
                double x = cuts[cut - 1] + width * (node % PANELS + RULE.getPoint(Math.floorDiv(node, PANELS)));
                double weight = width * RULE.getWeight(node / PANELS) * PortableMath.exp(logDensity.value(x) - top);
                mass += weight;
                moment += weight * x;
            }
        }
        return mass > 0 ? moment / mass : mode;
    }

    /** ln Q(z), less a constant that depends only on the edge and keeps the difference of two huge squares exact. */
    private static double logTailLess(double z, double edge) {
        double base = Math.max(0, edge);
        return z < 3
                ? PortableMath.log(Normals.cdf(-z)) + base * base / 2
                : -(z - base) * (z + base) / 2 - Normals.LOG_ROOT_TWO_PI - PortableMath.log(hazard(z));
    }

    /** φ(z)/Q(z), in the tail by Laplace's continued fraction. */
    private static double hazard(double z) {
        if (z < 3) {
            return Normals.density(z) / Normals.cdf(-z);
        }
        double fraction = 0;
        for (int k = 30; k > 0; k--) {
            fraction = k / (z + fraction);
        }
        return z + fraction;
    }

    private static double lastWhere(DoublePredicate holds, double from, double to) {
        double low = from;
        double high = to;
        for (int i = 0; i < BISECTIONS && high - low > 1e-13 * high; i++) {
            double middle = (low + high) / 2;
            if (holds.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
