package org.tailwatch.models.selfexciting;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.models.numerics.Spread;

/**
 * The figures of one close. Volatilities are yearly posterior means; the rest is of the next day's log return.
 *
 * @param kept a few equally likely draws, for forecasts and prices
 */
public record Outlook(
        Spread diffusionVariance,
        Spread intensity,
        Spread upJump,
        Spread downJump,
        double jumpVariance,
        double volatility,
        double diffusionVolatility,
        double jumpVolatility,
        double jumpShare,
        double skewness,
        double kurtosis,
        double valueAtRisk,
        double expectedShortfall,
        double crashProbability,
        List<Draw> kept) {

    public static Outlook of(Belief belief, double alpha, int keptCount) {
        CrashRisk risk = CrashRisk.of(belief, alpha);
        double mean = belief.mean(draw -> draw.cumulant(1));
        double[] moments = IntStream.rangeClosed(2, 4)
                .mapToDouble(order -> belief.mean(draw -> draw.momentAbout(mean, order)))
                .toArray();
        return new Outlook(
                belief.spread(Draw::diffusion),
                belief.spread(Draw::intensity),
                belief.spread(Draw::up),
                belief.spread(Draw::down),
                belief.mean(Draw::jumpVariance),
                risk.volatility(),
                belief.mean(draw -> Math.sqrt(draw.diffusion())),
                belief.mean(draw -> Math.sqrt(draw.jumpVariance())),
                risk.jumpShare(),
                moments[1] / (moments[0] * Math.sqrt(moments[0])),
                moments[2] / (moments[0] * moments[0]),
                risk.valueAtRisk(),
                risk.expectedShortfall(),
                risk.crashProbability(),
                belief.thinned(keptCount));
    }

    /** The yearly variance that is expected on average over the next days. */
    public double meanVariance(int days) {
        if (days < 1) {
            throw new IllegalArgumentException("the horizon must be at least one day, not " + days);
        }
        // The kept draws give the change, and all of them the level.
        return (diffusionVariance.mean() + jumpVariance)
                * kept.stream()
                        .mapToDouble(draw -> draw.parameters()
                                .meanVariance(draw.diffusion(), draw.intensity(), days * JumpParameters.DAY_YEARS))
                        .sum()
                / kept.stream().mapToDouble(Draw::totalVariance).sum();
    }

    /** The median over the parameters, since a draw that is barely stationary would swamp a mean. */
    public double longRun(ToDoubleFunction<JumpParameters> level) {
        return StatUtils.percentile(
                kept.stream().map(Draw::parameters).mapToDouble(level).toArray(), 50);
    }

    static Outlook read(DataInput in, List<Draw> kept) throws IOException {
        return new Outlook(
                Spread.read(in),
                Spread.read(in),
                Spread.read(in),
                Spread.read(in),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                kept);
    }

    /** All but the kept draws. */
    void write(DataOutput out) throws IOException {
        for (Spread spread : List.of(diffusionVariance, intensity, upJump, downJump)) {
            spread.write(out);
        }
        for (double value : new double[] {
            jumpVariance,
            volatility,
            diffusionVolatility,
            jumpVolatility,
            jumpShare,
            skewness,
            kurtosis,
            valueAtRisk,
            expectedShortfall,
            crashProbability
        }) {
            out.writeDouble(value);
        }
    }
}
