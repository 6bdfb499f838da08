package org.tailwatch.host.study;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.host.output.Table;

/**
 * Acerbi and Székely's (2014) second test of the expected shortfall at 97.5%. It weighs both how often and how far the losses
 * went beyond their value at risk.
 *
 * @param z 0 for a right forecast, and negative for one that is too low
 * @param lossOverShortfall the mean of that ratio on the days beyond the value at risk
 * @param pValue two-sided, from the normal law
 */
record ShortfallTest(int days, int exceedances, double lossOverShortfall, double z, double pValue) {
    private static final double ALPHA = 0.025;

    /** A day with no forecast has NaN. */
    static ShortfallTest of(double[] losses, double[] valuesAtRisk, double[] shortfalls) {
        int[] days = IntStream.range(0, losses.length)
                .filter(t -> shortfalls[t] > 0 && Double.isFinite(losses[t]))
                .toArray();
        double[] ratios = IntStream.of(days)
                .filter(t -> losses[t] > valuesAtRisk[t])
                .mapToDouble(t -> losses[t] / shortfalls[t])
                .toArray();
        double sum = DoubleStream.of(ratios).sum();
        double z = 1 - sum / (ALPHA * days.length);
        // If the forecast is right the ratios have a mean of 1, so only their spread is taken from the sample.
        double meanSquare = ratios.length == 0 ? 1 : ratios.length * StatUtils.sumSq(ratios) / (sum * sum);
        double error = Math.sqrt((meanSquare / ALPHA - 1) / days.length);
        return new ShortfallTest(
                days.length,
                ratios.length,
                sum / ratios.length,
                z,
                days.length == 0
                        ? Double.NaN
                        : 2 * new NormalDistribution().cumulativeProbability(-Math.abs(z) / error));
    }

    Table table() {
        return new Table(
                        "expected shortfall at 97.5%",
                        "days", "beyond its value at risk", "loss over shortfall", "Z", "p-value")
                .row("Acerbi and Szekely", days, exceedances, lossOverShortfall, z, pValue);
    }
}
