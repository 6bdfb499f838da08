package org.tailwatch.models.numerics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A weighted mean, and the quantiles that bound the middle 90%. */
public record Spread(double mean, double q05, double q95) {
    /** The weights sum to 1. */
    public static Spread of(double[] values, double[] weights) {
        int[] order = Vectors.ascendingOrder(values);
        double[] bounds = {values[order[0]], values[order[0]]};
        double below = 0;
        for (int i : order) {
            bounds[0] = below <= 0.05 && weights[i] > 0 ? values[i] : bounds[0];
            bounds[1] = below < 0.95 && weights[i] > 0 ? values[i] : bounds[1];
            below += weights[i];
        }
        return new Spread(Vectors.weightedSum(weights, values), bounds[0], bounds[1]);
    }

    public static Spread read(DataInput in) throws IOException {
        return new Spread(in.readDouble(), in.readDouble(), in.readDouble());
    }

    public void write(DataOutput out) throws IOException {
        out.writeDouble(mean);
        out.writeDouble(q05);
        out.writeDouble(q95);
    }
}
