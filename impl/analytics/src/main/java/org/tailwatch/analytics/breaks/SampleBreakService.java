package org.tailwatch.analytics.breaks;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.breaks.BreakService;
import org.tailwatch.api.breaks.CovarianceBreak;
import org.tailwatch.api.breaks.TwoSidedMoves;
import org.tailwatch.models.breaks.HiddenMoves;
import org.tailwatch.models.breaks.MoveFit;
import org.tailwatch.models.breaks.MoveModel;
import org.tailwatch.models.breaks.Segmentation;
import org.tailwatch.models.numerics.Samples;

/** Moves and breaks in a host's own series. */
public class SampleBreakService implements BreakService {
    @Override
    public TwoSidedMoves fitMoves(double[] returns) {
        return movesOf(MoveFit.of(returns), returns);
    }

    @Override
    public TwoSidedMoves filterMoves(double[] returns, Map<String, Double> parameters) {
        return movesOf(MoveModel.of(parameters), returns);
    }

    @Override
    public CovarianceBreak strongest(double[][] series) {
        return shown(new Segmentation(series).strongest());
    }

    @Override
    public List<CovarianceBreak> breaksAtLevel(double[][] series, double level) {
        Samples.requireProbability("the level", level);
        return breaks(series, split -> split.pValue() < level);
    }

    @Override
    public List<CovarianceBreak> breaksAbove(double[][] series, double critical) {
        if (!(critical > 0)) {
            throw new IllegalArgumentException("the critical value must be positive, not " + critical);
        }
        return breaks(series, split -> split.statistic() > critical);
    }

    @Override
    public double criticalValue(int dimensions, int observations, double level) {
        if (observations < MoveFit.MIN_RETURNS) {
            throw new IllegalArgumentException(
                    "the test needs " + MoveFit.MIN_RETURNS + " observations, not " + observations);
        }
        return Segmentation.lawOf(dimensions).critical(level, observations);
    }

    private static List<CovarianceBreak> breaks(double[][] series, Predicate<Segmentation.Break> isSignificant) {
        return new Segmentation(series)
                .breaks(isSignificant).stream().map(SampleBreakService::shown).toList();
    }

    private static CovarianceBreak shown(Segmentation.Break split) {
        return new Found(split.index(), split.statistic(), split.pValue());
    }

    private static TwoSidedMoves movesOf(MoveModel model, double[] returns) {
        HiddenMoves moves = HiddenMoves.of(model, returns);
        double[] values = model.toArray();
        Map<String, Double> parameters = new LinkedHashMap<>();
        MoveModel.NAMES.forEach(name -> parameters.put(name, values[parameters.size()]));
        KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
        double distance = test.kolmogorovSmirnovStatistic(returns, moves.fitted());
        return new Moves(
                Collections.unmodifiableMap(parameters),
                moves,
                StatUtils.sumSq(MathArrays.ebeSubtract(returns, moves.fitted())) / returns.length,
                distance,
                Math.min(1, test.approximateP(distance, returns.length, returns.length)));
    }

    private record Found(int index, double statistic, double pValue) implements CovarianceBreak {}

    private record Moves(
            Map<String, Double> parameters,
            HiddenMoves moves,
            double meanSquaredError,
            double kolmogorovSmirnov,
            double kolmogorovSmirnovP)
            implements TwoSidedMoves {
        @Override
        public double logLikelihood() {
            return moves.logLikelihood();
        }

        @Override
        public double[] up() {
            return moves.up().clone();
        }

        @Override
        public double[] down() {
            return moves.down().clone();
        }

        @Override
        public double slope() {
            return moves.slope();
        }
    }
}
