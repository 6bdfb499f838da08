package org.tailwatch.models.selfexciting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.Normals;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.SplitMix;
import org.tailwatch.models.numerics.Vectors;

/** The law of the next day's log return, as a mixture of normals: one for each draw with no jump, and a few with one. */
final class NextDay {
    /** A fall of more than this, as a log return, is a crash. */
    static final double CRASH = 0.05;

    private static final int DOWN_NODES = 3;
    private static final int PARTS = 1 + 2 * (DOWN_NODES + 1);
    private static final double SPAN_IN_SCALES = 12;
    private static final double GOLDEN = 0.6180339887498949;

    private final double[] masses;
    private final double[] means;
    private final double[] deviations;
    // The same every day, so that the figures move only with the market.
    private final SplitMix random = new SplitMix(0);
    private int size;

    /** The draws are equally likely. */
    NextDay(List<Draw> draws) {
        masses = new double[PARTS * draws.size()];
        means = new double[masses.length];
        deviations = new double[masses.length];
        for (int k = 0; k < draws.size(); k++) {
            Draw draw = draws.get(k);
            double chance = DayLaw.chanceOfAny(draw.law().jumpCount() * draw.intensity());
            double offset = (0.5 + k * GOLDEN) % 1;
            add(draw, 1 - chance, 0);
            addJump(draw, chance, draw.law().up(), 1, offset, 1);
            for (int node = 0; node < DOWN_NODES; node++) {
                addJump(draw, chance, draw.law().down(), -1, (node + offset) / DOWN_NODES, DOWN_NODES);
            }
        }
        MathArrays.scaleInPlace(1 / StatUtils.sum(masses), masses);
    }

    double probabilityBelow(double logReturn) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += masses[i] * Normals.cdf((logReturn - means[i]) / deviations[i]);
        }
        return sum;
    }

    double quantile(double probability) {
        double typical = Vectors.weightedSum(masses, deviations);
        // The solver asks again for the ends that were tried here.
        Map<Double, Double> known = new HashMap<>();
        UnivariateFunction excess = x -> known.computeIfAbsent(x, unused -> probabilityBelow(x) - probability);
        double far = 2 * typical;
        while (excess.value(-far) > 0 || excess.value(far) < 0) {
            far *= 2;
        }
        return new BrentSolver(1e-5 * typical)
                .solve(200, excess, -far, far, typical * Math.max(-1.9, Math.min(1.9, Normals.quantile(probability))));
    }

    double meanBelow(double logReturn) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double score = (logReturn - means[i]) / deviations[i];
            sum += masses[i] * (means[i] * Normals.cdf(score) - deviations[i] * Normals.density(score));
        }
        return sum / probabilityBelow(logReturn);
    }

    /** The first jump is a node of a rule that is even in the log of its size. It comes alone, and with others that are drawn. */
    private void addJump(Draw draw, double chance, GammaJumps side, int sign, double position, int nodes) {
        DayLaw law = draw.law();
        double logSpan = PortableMath.log(1 + SPAN_IN_SCALES * side.scale() / GammaJumps.SMALLEST);
        double first = GammaJumps.SMALLEST * PortableMath.exp(position * logSpan);
        double share = law.jumpDensity(sign * first) * first * logSpan / nodes;
        double expected = law.jumpCount() * draw.intensity();
        double ofOne = Math.min(chance, expected * (1 - chance));
        double jumps = sign * first;
        add(draw, share * ofOne, jumps);
        for (int further = DayLaw.furtherCount(expected, chance, 1 - random.nextDouble() * (1 - ofOne / chance));
                further > 0;
                further--) {
            jumps += law.drawJump(random);
        }
        add(draw, share * (chance - ofOne), jumps);
    }

    private void add(Draw draw, double mass, double jumps) {
        masses[size] = mass;
        means[size] = draw.law().normalMean(draw.diffusion(), draw.intensity()) + jumps;
        deviations[size++] = Math.sqrt(draw.law().normalVariance(draw.diffusion(), draw.intensity()));
    }
}
