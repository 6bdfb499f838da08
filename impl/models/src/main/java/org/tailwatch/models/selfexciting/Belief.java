package org.tailwatch.models.selfexciting;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tailwatch.models.numerics.Spread;
import org.tailwatch.models.numerics.Vectors;

/** What is known at a close: draws of the parameters and the state, with weights that sum to 1. */
public final class Belief {
    private final List<Draw> draws;
    private final double[] weights;

    Belief(List<Draw> draws, double[] weights) {
        this.draws = draws;
        this.weights = weights;
    }

    public static Belief ofEqual(List<Draw> draws) {
        return new Belief(draws, Vectors.filled(draws.size(), 1.0 / draws.size()));
    }

    double mean(ToDoubleFunction<Draw> figure) {
        return Vectors.weightedSum(weights, valuesOf(figure));
    }

    Spread spread(ToDoubleFunction<Draw> figure) {
        return Spread.of(valuesOf(figure), weights);
    }

    /** Equally likely draws that stand for all, evenly spaced in the order of their variance. */
    public List<Draw> thinned(int count) {
        int[] order = Vectors.ascendingOrder(valuesOf(Draw::totalVariance));
        return IntStream.of(Vectors.evenlySpaced(
                        IntStream.of(order).mapToDouble(i -> weights[i]).toArray(), 0.5, count))
                .mapToObj(place -> draws.get(order[place]))
                .toList();
    }

    private double[] valuesOf(ToDoubleFunction<Draw> figure) {
        double[] values = new double[draws.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = figure.applyAsDouble(draws.get(k));
        }
        return values;
    }
}
