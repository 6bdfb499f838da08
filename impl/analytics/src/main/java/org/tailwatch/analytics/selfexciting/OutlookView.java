package org.tailwatch.analytics.selfexciting;

import java.util.List;
import org.tailwatch.api.selfexciting.Band;
import org.tailwatch.api.selfexciting.JumpOutlook;
import org.tailwatch.models.numerics.Spread;
import org.tailwatch.models.selfexciting.Draw;
import org.tailwatch.models.selfexciting.JumpParameters;
import org.tailwatch.models.selfexciting.Outlook;

/** An outlook as the API shows it. */
final class OutlookView implements JumpOutlook {
    private final Outlook outlook;

    OutlookView(Outlook outlook) {
        this.outlook = outlook;
    }

    static Band bandOf(Spread spread) {
        return new Band() {
            @Override
            public double mean() {
                return spread.mean();
            }

            @Override
            public double q05() {
                return spread.q05();
            }

            @Override
            public double q95() {
                return spread.q95();
            }
        };
    }

    static List<Draw> drawsOf(JumpOutlook given) {
        if (given instanceof OutlookView view) {
            return view.outlook.kept();
        }
        throw new IllegalArgumentException("the outlook did not come from this bundle's SelfExcitingService");
    }

    @Override
    public Band diffusionVariance() {
        return bandOf(outlook.diffusionVariance());
    }

    @Override
    public Band intensity() {
        return bandOf(outlook.intensity());
    }

    @Override
    public Band upJump() {
        return bandOf(outlook.upJump());
    }

    @Override
    public Band downJump() {
        return bandOf(outlook.downJump());
    }

    @Override
    public double volatility() {
        return outlook.volatility();
    }

    @Override
    public double diffusionVolatility() {
        return outlook.diffusionVolatility();
    }

    @Override
    public double jumpVolatility() {
        return outlook.jumpVolatility();
    }

    @Override
    public double jumpShare() {
        return outlook.jumpShare();
    }

    @Override
    public double volatilityOver(int days) {
        return Math.sqrt(outlook.meanVariance(days));
    }

    @Override
    public double longRunVolatility() {
        return Math.sqrt(outlook.longRun(p -> p.totalVariance(p.longRunDiffusion(), p.longRunIntensity())));
    }

    @Override
    public double longRunIntensity() {
        return outlook.longRun(JumpParameters::longRunIntensity);
    }

    @Override
    public double skewness() {
        return outlook.skewness();
    }

    @Override
    public double kurtosis() {
        return outlook.kurtosis();
    }

    @Override
    public double valueAtRisk() {
        return outlook.valueAtRisk();
    }

    @Override
    public double expectedShortfall() {
        return outlook.expectedShortfall();
    }

    @Override
    public double crashProbability() {
        return outlook.crashProbability();
    }
}
