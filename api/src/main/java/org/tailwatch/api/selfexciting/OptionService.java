package org.tailwatch.api.selfexciting;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import org.osgi.annotation.versioning.ProviderType;

/**
 * European options under the model. It is thread-safe. An outlook must come from {@link SelfExcitingService}; one from
 * a posterior gives prices that allow for what is not known of the parameters, through 16 or more
 * draws that are evenly spread in variance. Each option goes with the outlook at
 * its own index, so one call can price many days.
 */
@ProviderType
public interface OptionService {
    /** A model price. */
    @ProviderType
    interface Price {
        /** In the currency of the strike. */
        double value();

        /** The error of simulation; 0 for a price by transform. */
        double standardError();
    }

    /** The premia that fit quotes best. */
    @ProviderType
    interface Calibration {
        /** γ_J. A positive one makes falls larger. */
        double jumpPremium();

        /** γ_V. A negative one makes variance higher and more lasting. */
        double variancePremium();

        /** The root mean square of the price errors over their vegas: 0.01 is one point of volatility. */
        double error();

        /** Whether a premium stopped at the edge of its range, so that the model cannot fit these quotes. */
        boolean isAtBound();

        /** The standard error of γ_J, from leaving out each outlook's quotes in turn. None at a bound, or with fewer than three outlooks. */
        OptionalDouble jumpPremiumError();

        /** That of γ_V. */
        OptionalDouble variancePremiumError();
    }

    /** Heston's (1993) model as fitted to quotes. Its variance on a day is the total variance of that day's outlook. */
    @ProviderType
    interface HestonFit {
        /** Under the pricing measure: {@code kappa}, {@code theta}, {@code sigma} and {@code rho}. */
        Map<String, Double> parameters();

        /** As {@link Calibration#error}. */
        double error();

        /** Whether a parameter stopped at the edge of its range. */
        boolean isAtBound();

        /** Prices these or any other options. */
        List<Price> prices(List<JumpOutlook> outlooks, List<EuropeanOption> options);
    }

    /** Observed implied volatility, explained by a constant, by the model's with fixed parameters, and by what learning adds. */
    @ProviderType
    interface LearningEffect {
        /** For those three, in that order. */
        double[] coefficients();

        /** Newey and West's. */
        double[] standardErrors();
    }

    /** Prices by Fourier inversion, to about a millionth of the forward for each of the outlook's draws. */
    List<Price> byTransform(
            List<JumpOutlook> outlooks, List<EuropeanOption> options, double jumpPremium, double variancePremium);

    /** Prices by simulating this many paths for each outlook and expiry. */
    List<Price> bySimulation(
            List<JumpOutlook> outlooks,
            List<EuropeanOption> options,
            double jumpPremium,
            double variancePremium,
            int paths,
            long seed);

    /** Black's; none if the price is at or beyond its arbitrage bounds. */
    OptionalDouble impliedVolatility(EuropeanOption option, double price);

    /** Minimises the vega-weighted squared errors. Every quote must have an implied volatility. */
    Calibration calibrate(List<JumpOutlook> outlooks, List<EuropeanOption> options, double[] quotes);

    /**
     * The same, with word of its progress. A fit makes some dozens of passes over the quotes.
     *
     * @param onDay hears, on the caller's thread, how many of the distinct outlooks this pass has priced. What it throws ends the fit
     */
    Calibration calibrate(List<JumpOutlook> outlooks, List<EuropeanOption> options, double[] quotes, IntConsumer onDay);

    /** A benchmark: fits Heston's four parameters to four quotes or more, by the same errors and with the same progress. */
    HestonFit fitHeston(List<JumpOutlook> outlooks, List<EuropeanOption> options, double[] quotes, IntConsumer onDay);

    /** The paper's equations 17 and 18, on one implied volatility of each kind for each of 10 days or more. */
    LearningEffect regress(double[] observed, double[] withFixedParameters, double[] withLearning);
}
