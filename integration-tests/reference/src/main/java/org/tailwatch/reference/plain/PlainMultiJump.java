package org.tailwatch.reference.plain;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.reference.SimulatedFeed;

/** The live multi-jump statistic. */
final class PlainMultiJump {
    private final Averages variances;
    private final Window[] smoothedSquares;

    PlainMultiJump(int instruments) {
        variances = new Averages(instruments, 0.94);
        smoothedSquares = Stream.generate(() -> new Window(SimulatedFeed.BARS_PER_DAY - 1))
                .limit(instruments)
                .toArray(Window[]::new);
    }

    void onBar(double[] returns, double timeOfDay, Map<String, Double> reading) {
        double[] squares = MathArrays.ebeMultiply(returns, returns);
        double[] local = MathArrays.scale(timeOfDay * timeOfDay, variances.means);
        if (variances.isReady()) {
            double joint = 1;
            double ofStill = 1;
            int still = 0;
            for (int i = 0; i < returns.length; i++) {
                double kernel =
                        FastMath.exp(-squares[i] / (2 * SimulatedFeed.BANDWIDTH * SimulatedFeed.BANDWIDTH * local[i]));
                if (squares[i] < local[i] / 16) {
                    still++;
                    ofStill *= 1 - kernel;
                } else {
                    joint *= 1 - kernel;
                }
                smoothedSquares[i].add(squares[i] * kernel);
            }
            joint *= still > returns.length / 10 ? ofStill : 1;
            double statistic = returns.length;
            for (int i = 0; i < returns.length; i++) {
                statistic += FastMath.pow(squares[i] * joint / 0.05, 2) / StatUtils.sumSq(smoothedSquares[i].values());
            }
            reading.put("multijump_statistic", statistic);
            Arrays.setAll(squares, i -> Math.min(squares[i], 9 * local[i]));
        }
        variances.add(MathArrays.scale(1 / (timeOfDay * timeOfDay), squares));
    }
}
