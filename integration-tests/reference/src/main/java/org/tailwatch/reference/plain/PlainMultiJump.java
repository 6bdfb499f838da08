package org.tailwatch.reference.plain;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.reference.SimulatedFeed;

/** The live multi-jump statistic: the paper's if there is a bandwidth, and otherwise that of breadth. */
final class PlainMultiJump {
    private final Averages variances;
    private final Window[] smoothedSquares;
    private final OptionalDouble bandwidth;
    private final PlainBreadth breadth = new PlainBreadth();

    PlainMultiJump(int instruments, OptionalDouble bandwidth) {
        this.bandwidth = bandwidth;
        variances = new Averages(instruments, 0.94);
        smoothedSquares = Stream.generate(() -> new Window(SimulatedFeed.BARS_PER_DAY - 1))
                .limit(instruments)
                .toArray(Window[]::new);
    }

    void onBar(double[] returns, double timeOfDay, Map<String, Double> reading) {
        double[] squares = MathArrays.ebeMultiply(returns, returns);
        double[] local = MathArrays.scale(timeOfDay * timeOfDay, variances.means);
        if (variances.isReady()) {
            double[] scaled = new double[returns.length];
            Arrays.setAll(scaled, i -> returns[i] / Math.sqrt(local[i]));
            double statistic =
                    bandwidth.isPresent() ? ofPaper(squares, local, bandwidth.getAsDouble()) : breadth.onBar(scaled);
            reading.put(
                    "multijump_share",
                    (double) Arrays.stream(scaled)
                                    .filter(move -> Math.abs(move) > 1)
                                    .count()
                            / scaled.length);
            reading.put("multijump_statistic", statistic);
            Arrays.setAll(squares, i -> Math.min(squares[i], 9 * local[i]));
        }
        variances.add(MathArrays.scale(1 / (timeOfDay * timeOfDay), squares));
    }

    private double ofPaper(double[] squares, double[] local, double width) {
        double joint = 1;
        double ofStill = 1;
        int still = 0;
        for (int i = 0; i < squares.length; i++) {
            double kernel = FastMath.exp(-squares[i] / (2 * width * width * local[i]));
            if (squares[i] < local[i] / 16) {
                still++;
                ofStill *= 1 - kernel;
            } else {
                joint *= 1 - kernel;
            }
            smoothedSquares[i].add(squares[i] * kernel);
        }
        joint *= still > squares.length / 10 ? ofStill : 1;
        double statistic = squares.length;
        for (int i = 0; i < squares.length; i++) {
            statistic += FastMath.pow(squares[i] * joint / 0.05, 2) / StatUtils.sumSq(smoothedSquares[i].values());
        }
        return statistic;
    }
}
