package org.tailwatch.models.selfexciting;

import java.util.List;
import java.util.function.IntConsumer;
import org.tailwatch.models.numerics.PortableMath;

/** Heston's (1993) model under the pricing measure, as a benchmark. A day starts from the total variance of its draws. */
public record Heston(double kappa, double theta, double sigma, double rho) {
    private static final double DIFFERENCE = 1e-3;
    private static final double LARGEST_CORRELATION = 0.99;

    /** The error is as that of a {@link PremiumFit}. */
    public record Fit(Heston model, double error, boolean isAtBound) {}

    /** All four parameters are the same on every day. The listener hears how many days have been priced in each pass. */
    public static Fit fit(List<QuotedDay> days, IntConsumer onDay) {
        if (days.stream().mapToInt(QuotedDay::quoteCount).sum() < 4) {
            throw new IllegalArgumentException("Heston's four parameters need at least four quotes");
        }
        BoundedFit fit = new BoundedFit(
                point -> {
                    Heston model = at(point[0], point[1], point[2], point[3]);
                    return QuotedDay.errors(
                            days, (draws, smile) -> model.calls(draws, smile.years(), smile.strikes()), onDay);
                },
                inLogs(3, 0.01, 100),
                inLogs(0.04, 1e-4, 4),
                inLogs(0.7, 0.01, 10),
                new BoundedFit.Range(-0.6, -LARGEST_CORRELATION, LARGEST_CORRELATION, DIFFERENCE));
        return new Fit(
                at(fit.parameter(0), fit.parameter(1), fit.parameter(2), fit.parameter(3)),
                fit.error(),
                fit.isAtBound());
    }

    /** On a forward of 1. */
    public double[] calls(List<Draw> draws, double years, double[] strikes) {
        double variance =
                draws.stream().mapToDouble(Draw::totalVariance).average().orElseThrow();
        return LewisIntegral.calls(
                frequency -> {
                    Riccati riccati = Riccati.of(kappa, sigma, rho, frequency);
                    return riccati.integral(years)
                            .times(kappa * theta)
                            .plus(variance, riccati.at(years))
                            .exp();
                },
                sigma * years / 2,
                strikes);
    }

    private static Heston at(double logKappa, double logTheta, double logSigma, double rho) {
        return new Heston(PortableMath.exp(logKappa), PortableMath.exp(logTheta), PortableMath.exp(logSigma), rho);
    }

    private static BoundedFit.Range inLogs(double start, double lowest, double highest) {
        return new BoundedFit.Range(
                PortableMath.log(start), PortableMath.log(lowest), PortableMath.log(highest), DIFFERENCE);
    }
}
