package org.tailwatch.reference.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.reference.SimulatedFeed;

/** Log robust HAR forecasts. The series are the instruments, the market and the portfolio, in that order. */
final class PlainHar implements PlainForecaster {
    private static final int[] HORIZONS = {1, 5, 22};

    private record Model(String column, int series, double[] coefficients, double smearing) {}

    private final int instruments;
    private final Window[] returnWindows;
    private final List<double[]> days = new ArrayList<>();
    private final List<Model> models = new ArrayList<>();

    PlainHar(int instruments) {
        this.instruments = instruments;
        returnWindows = Stream.generate(() -> new Window(SimulatedFeed.BARS_PER_DAY - 1))
                .limit(instruments + 2L)
                .toArray(Window[]::new);
    }

    @Override
    public void onBar(double[] returns, Map<String, Double> reading) {
        for (int i = 0; i < returns.length; i++) {
            returnWindows[i].add(returns[i]);
        }
        returnWindows[instruments + 1].add(StatUtils.mean(returns, 0, instruments));
        days.add(currentVariances());
        Map<Integer, double[]> regressors = new HashMap<>();
        for (Model model : models) {
            double[] latest = regressors.computeIfAbsent(model.series, series -> regressors(series, days.size() - 1));
            double fit = model.coefficients[0];
            for (int k = 0; k < latest.length; k++) {
                fit += model.coefficients[k + 1] * latest[k];
            }
            reading.put(model.column, FastMath.exp(fit) * model.smearing);
        }
        days.remove(days.size() - 1);
    }

    @Override
    public void closeDay() {
        days.add(currentVariances());
    }

    @Override
    public void refit() {
        models.clear();
        for (int horizon : HORIZONS) {
            if (days.size() - 21 - horizon >= 30 + 2 * (horizon - 1)) {
                IntStream.rangeClosed(0, instruments + 1)
                        .filter(series -> series != instruments)
                        .forEach(series -> models.add(fit(series, horizon)));
            }
        }
    }

    private Model fit(int series, int horizon) {
        int rows = days.size() - 21 - horizon;
        double[][] design = new double[rows][];
        double[] target = new double[rows];
        Arrays.setAll(design, t -> regressors(series, t + 21));
        Arrays.setAll(
                target,
                t -> FastMath.log(days.subList(t + 22, t + 22 + horizon).stream()
                        .mapToDouble(day -> day[series])
                        .average()
                        .orElseThrow()));
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(target, design);
        return new Model(
                PlainForecaster.column(horizon, series, instruments),
                series,
                regression.estimateRegressionParameters(),
                Arrays.stream(regression.estimateResiduals())
                        .map(FastMath::exp)
                        .average()
                        .orElseThrow());
    }

    private double[] regressors(int series, int day) {
        double market = meanLog(instruments, day, 1) - meanLog(instruments, day, 22);
        double[] own = {
            meanLog(series, day, 1),
            meanLog(series, day, 5),
            meanLog(series, day, 22),
            meanLog(instruments + 2 + series, day, 1)
        };
        if (series > instruments) {
            return MathArrays.concatenate(own, new double[] {market});
        }
        double sector = IntStream.iterate(
                        series % SimulatedFeed.SECTORS, i -> i < instruments, i -> i + SimulatedFeed.SECTORS)
                .mapToDouble(i -> days.get(day)[i])
                .average()
                .orElseThrow();
        return MathArrays.concatenate(own, new double[] {FastMath.log(sector), market});
    }

    private double meanLog(int series, int lastDay, int length) {
        double sum = 0;
        for (int day = lastDay - length + 1; day <= lastDay; day++) {
            sum += FastMath.log(days.get(day)[series]);
        }
        return sum / length;
    }

    /** Each series' realized variance, and then the same from its absolute returns. */
    private double[] currentVariances() {
        return DoubleStream.concat(
                        Stream.of(returnWindows).mapToDouble(window -> StatUtils.sumSq(window.values())),
                        Stream.of(returnWindows)
                                .mapToDouble(window -> Math.PI
                                        / 2
                                        / window.size()
                                        * FastMath.pow(
                                                Arrays.stream(window.values())
                                                        .map(Math::abs)
                                                        .sum(),
                                                2)))
                .toArray();
    }
}
