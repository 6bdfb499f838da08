package org.tailwatch.models.selfexciting;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The two risk premia that fit quotes best, by equation 16.
 *
 * @param standardErrors by the jackknife over days, since one day's errors go together; NaN with fewer than three days
 * @param error the root mean square of the price errors over their vegas, which is in volatility
 */
public record PremiumFit(RiskPremia premia, RiskPremia standardErrors, double error, boolean isAtBound) {
    private static final double DIFFERENCE = 0.01;
    private static final double USABLE_SHARE = 0.95;
    // For a model without jumps on one side, or without noise in its variance, which sets no limit of its own.
    private static final double LARGEST_JUMP_PREMIUM = 200;
    private static final double LARGEST_VARIANCE_PREMIUM = 5_000;
    private static final int FEWEST_DAYS_FOR_ERRORS = 3;

    /** The listener hears how many days have been priced in each pass over them. */
    public static PremiumFit of(List<QuotedDay> days, IntConsumer onDay) {
        if (days.stream().mapToInt(QuotedDay::quoteCount).sum() < 2) {
            throw new IllegalArgumentException("two premia need at least two quotes");
        }
        List<JumpParameters> all = days.stream()
                .flatMap(day -> day.draws().stream())
                .map(Draw::parameters)
                .toList();
        BoundedFit fit = new BoundedFit(
                point -> {
                    TransformPricer pricer = new TransformPricer(new RiskPremia(point[0], point[1]));
                    return QuotedDay.errors(
                            days, (draws, smile) -> pricer.calls(draws, smile.years(), smile.strikes()), onDay);
                },
                range(all, RiskPremia::lowestJump, RiskPremia::highestJump, LARGEST_JUMP_PREMIUM),
                range(all, RiskPremia::lowestVariance, RiskPremia::highestVariance, LARGEST_VARIANCE_PREMIUM));
        return new PremiumFit(
                new RiskPremia(fit.parameter(0), fit.parameter(1)), jackknife(fit, days), fit.error(), fit.isAtBound());
    }

    /** Nearly all of the range in which every set of parameters gives prices. */
    private static BoundedFit.Range range(
            List<JumpParameters> all,
            ToDoubleFunction<JumpParameters> lowest,
            ToDoubleFunction<JumpParameters> highest,
            double largest) {
        return new BoundedFit.Range(
                0,
                USABLE_SHARE * all.stream().mapToDouble(lowest).reduce(-largest, Math::max),
                USABLE_SHARE * all.stream().mapToDouble(highest).reduce(largest, Math::min),
                DIFFERENCE);
    }

    private static RiskPremia jackknife(BoundedFit fit, List<QuotedDay> days) {
        if (days.size() < FEWEST_DAYS_FOR_ERRORS || fit.isAtBound()) {
            return new RiskPremia(Double.NaN, Double.NaN);
        }
        double[][] shifts = new double[days.size()][];
        int from = 0;
        for (int d = 0; d < shifts.length; d++) {
            int to = from + days.get(d).quoteCount();
            shifts[d] = fit.shiftWithout(from, to);
            from = to;
        }
        return new RiskPremia(standardError(shifts, 0), standardError(shifts, 1));
    }

    private static double standardError(double[][] shifts, int premium) {
        return Math.sqrt((shifts.length - 1)
                * StatUtils.populationVariance(
                        Stream.of(shifts).mapToDouble(shift -> shift[premium]).toArray()));
    }
}
