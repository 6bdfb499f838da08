package org.tailwatch.models.selfexciting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.FastMath;
import org.tailwatch.models.numerics.PortableMath;

/**
 * Calls on a forward of 1 by Lewis's (2001) integral. Black's price is taken out first, which removes the integrand's
 * poles, so that the trapezium rule needs few nodes. It remembers its transforms, and is for one thread.
 */
public final class TransformPricer {
    private static final double NEGLIGIBLE = 1e-9;
    private static final int MAX_NODES = 50_000;
    private static final int MAX_REMEMBERED = 500_000;

    private final RiskPremia premia;
    private final Map<List<Object>, List<Transform>> transforms = new HashMap<>();
    private int remembered;

    public TransformPricer(RiskPremia premia) {
        this.premia = premia;
    }

    /** The mean over equally likely draws. */
    public double[] calls(List<Draw> draws, double years, double[] strikes) {
        double[] logStrikes = DoubleStream.of(strikes).map(PortableMath::log).toArray();
        double variance = years
                * draws.stream()
                        .mapToDouble(draw ->
                                Math.max(draw.totalVariance(), draw.parameters().theta1()))
                        .average()
                        .orElseThrow();
        double largestFall = draws.stream()
                .mapToDouble(draw -> premia.applyTo(draw.parameters()).downScale())
                .max()
                .orElseThrow();
        // The rule's error is the price this far away in log strike.
        double period =
                1 + 20 * Math.sqrt(variance) + 20 * largestFall + 2 * new ArrayRealVector(logStrikes).getLInfNorm();
        double step = Math.scalb(1.0, Math.getExponent(2 * Math.PI / period));
        List<IntFunction<Complex>> laws =
                draws.stream().map(draw -> lawOf(draw, years, step)).toList();
        double[] calls = DoubleStream.of(strikes)
                .map(strike -> Black.call(strike, Math.sqrt(variance)))
                .toArray();
        double size = 1;
        for (int node = 0; size > NEGLIGIBLE && node < MAX_NODES; node++) {
            double frequency = (node + 0.5) * step;
            double square = frequency * frequency + 0.25;
            double normal = PortableMath.exp(-variance * square / 2);
            Complex sum = Complex.ZERO;
            for (IntFunction<Complex> law : laws) {
                sum = sum.add(law.apply(node));
            }
            Complex excess = sum.divide(laws.size()).subtract(normal).multiply(step / (Math.PI * square));
            for (int k = 0; k < calls.length; k++) {
                double angle = frequency * logStrikes[k];
                calls[k] -= Math.sqrt(strikes[k])
                        * (excess.getReal() * FastMath.cos(angle) + excess.getImaginary() * FastMath.sin(angle));
            }
            size = (sum.abs() / laws.size() + normal) / frequency;
        }
        Arrays.setAll(calls, k -> Math.max(calls[k], Math.max(0, 1 - strikes[k])));
        return calls;
    }

    private IntFunction<Complex> lawOf(Draw draw, double years, double step) {
        if (remembered > MAX_REMEMBERED) {
            transforms.clear();
            remembered = 0;
        }
        JumpParameters neutral = premia.applyTo(draw.parameters());
        List<Transform> nodes =
                transforms.computeIfAbsent(List.of(neutral.toMap(), years, step), unused -> new ArrayList<>());
        return node -> {
            if (node == nodes.size()) {
                nodes.add(Transform.of(neutral, years, (node + 0.5) * step));
                remembered++;
            }
            return nodes.get(node).at(draw);
        };
    }
}
