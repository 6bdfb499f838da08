package org.tailwatch.analytics.mvar;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.tailwatch.api.mvar.Backtest;
import org.tailwatch.api.mvar.BacktestService;
import org.tailwatch.api.mvar.CoverageTests;
import org.tailwatch.api.mvar.MvarModel;
import org.tailwatch.models.mvar.Coverage;
import org.tailwatch.models.mvar.RollingForecasts;
import org.tailwatch.models.numerics.Samples;

/** Backtests on a host's own sample. */
public class SampleBacktestService implements BacktestService {
    private static final int BASEL_OBSERVATIONS = 250;

    @Override
    public Backtest run(
            double[][] returns, int[] minutesOfDay, double[] direction, double alpha, int window, MvarModel model) {
        RollingForecasts rolling = new RollingForecasts(returns, minutesOfDay, direction, alpha, window);
        RollingForecasts.Forecasts made = switch (model) {
            case HISTORICAL, ADAPTIVE, FEEDBACK -> rolling.empirical(MvarSpec.ruleOf(model));
            case NORMAL, T -> rolling.parametric(model == MvarModel.T);
        };
        double[] judged = Arrays.stream(made.scores()).filter(Double::isFinite).toArray();
        if (judged.length == 0) {
            throw new IllegalArgumentException(
                    "no bar after the first window had a forecast: the sample is too short, or the prices do not move");
        }
        return new Result(
                test(judged, alpha),
                made.projections(),
                made.allProjections(),
                made.cutoffs(),
                made.scores(),
                made.repairs(),
                made.unconvergedFits());
    }

    @Override
    public CoverageTests test(double[] scores, double alpha) {
        Samples.requireProbability("alpha", alpha);
        if (scores.length == 0 || !Arrays.stream(scores).allMatch(score -> score >= 0 && score <= 1)) {
            throw new IllegalArgumentException("there must be at least one score, and each must be from 0 to 1");
        }
        Coverage all = new Coverage(scores.length, alpha);
        Coverage latest = new Coverage(BASEL_OBSERVATIONS, alpha);
        for (double score : scores) {
            all.add(score <= alpha, score);
            latest.add(score <= alpha, score);
        }
        return new Tests(
                all.observations(),
                all.exceedances(),
                all.kupiec(),
                all.kupiecP(),
                all.independence(),
                all.independenceP(),
                all.jointP(),
                Samples.ifFinite(all.uniformityP()),
                Samples.ifFinite(all.repeatRatio()),
                CoverageTests.Zone.valueOf(all.zone().name()),
                CoverageTests.Zone.valueOf(latest.zone().name()));
    }

    private record Result(
            CoverageTests tests,
            double[] projections,
            double[] allProjections,
            double[] cutoffs,
            double[] scores,
            int repairs,
            int unconvergedFits)
            implements Backtest {}

    private record Tests(
            int observations,
            int exceedances,
            double kupiec,
            double kupiecP,
            double independence,
            double independenceP,
            double jointP,
            OptionalDouble uniformityP,
            OptionalDouble repeatRatio,
            Zone zone,
            Zone latestZone)
            implements CoverageTests {}
}
