package org.tailwatch.analytics.mvar;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tailwatch.api.mvar.Cmvar;
import org.tailwatch.api.mvar.ScalingLaw;
import org.tailwatch.api.mvar.TailRelation;
import org.tailwatch.api.mvar.TailStudyService;
import org.tailwatch.models.mvar.Scaling;
import org.tailwatch.models.mvar.TailPair;
import org.tailwatch.models.numerics.Samples;

/** Pairs and the scaling law, on a host's own sample. */
public class SampleTailStudyService implements TailStudyService {
    private static final double POOR_R_SQUARED = 0.98;

    @Override
    public TailRelation relate(
            double[] first, double firstDirection, double[] second, double secondDirection, double alpha) {
        TailPair pair = TailPair.of(first, firstDirection, second, secondDirection, alpha);
        return new Relation(
                CmvarResult.of(pair.firstGivenSecond(), alpha),
                CmvarResult.of(pair.secondGivenFirst(), alpha),
                pair.jointCount(),
                Samples.ifFinite(pair.correlation()));
    }

    @Override
    public ScalingLaw scaling(double[][] returns, double[] direction, double alpha) {
        Scaling law = Scaling.of(returns, direction, alpha);
        Map<Integer, Double> measured = new TreeMap<>();
        IntStream.range(0, law.cutoffs().length).forEach(k -> measured.put(law.horizonBars()[k], law.cutoffs()[k]));
        return new Law(
                law,
                Collections.unmodifiableMap(measured),
                law.exponent(),
                law.rSquared(),
                !(law.rSquared() >= POOR_R_SQUARED));
    }

    private record Relation(
            Cmvar firstGivenSecond, Cmvar secondGivenFirst, int jointObservations, OptionalDouble correlation)
            implements TailRelation {}

    private record Law(Scaling law, Map<Integer, Double> measured, double exponent, double rSquared, boolean isPoorFit)
            implements ScalingLaw {
        @Override
        public double mvarOver(double bars) {
            Samples.requirePositive("the horizon", new double[] {bars});
            return law.cutoffOver(bars);
        }
    }
}
