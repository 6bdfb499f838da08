package org.tailwatch.models.selfexciting;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Spread;
import org.tailwatch.models.numerics.Vectors;

/** Parameter particles, each with its filter and the log of its weight. */
record Population(Particles[] members, double[] logWeights) {
    double[] weights() {
        return MathArrays.normalizeArray(overLargest().toArray(), 1);
    }

    double logMeanWeight() {
        return StatUtils.max(logWeights)
                + PortableMath.log(overLargest().average().orElseThrow());
    }

    double effectiveShare() {
        return 1 / StatUtils.sumSq(weights()) / members.length;
    }

    List<Spread> posterior() {
        double[] weights = weights();
        double[][] values =
                Stream.of(members).map(member -> member.parameters().toArray()).toArray(double[][]::new);
        return IntStream.range(0, JumpParameters.NAMES.size())
                .mapToObj(k ->
                        Spread.of(Stream.of(values).mapToDouble(row -> row[k]).toArray(), weights))
                .toList();
    }

    /** Equally likely members. They are shared with this population. */
    Stream<Particles> resampled(double uniform, int count) {
        return IntStream.of(Vectors.evenlySpaced(weights(), uniform, count)).mapToObj(i -> members[i]);
    }

    private DoubleStream overLargest() {
        double largest = StatUtils.max(logWeights);
        return DoubleStream.of(logWeights).map(log -> PortableMath.exp(log - largest));
    }
}
