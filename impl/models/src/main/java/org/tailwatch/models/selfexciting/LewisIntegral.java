package org.tailwatch.models.selfexciting;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;
import org.tailwatch.models.numerics.PortableMath;

/**
 * Calls on a forward of 1 by Lewis's (2001) integral. Black's price is taken out first, which removes the integrand's
 * poles, so that the trapezium rule needs few nodes.
 */
final class LewisIntegral {
    private static final double NEGLIGIBLE = 1e-9;
    private static final int MAX_NODES = 50_000;
    // The rule's error falls as exp(-period / 2) for any law, so none needs a longer one.
    private static final double LONGEST_PERIOD = 40;

    private LewisIntegral() {}

    /**
     * Prices one expiry.
     *
     * @param law E[S^z] at z = ½ + i·frequency. It is asked at multiples of a power of two, which expiries have in common
     * @param tailScale the distance in log price over which the law's heavier tail falls by a factor of e
     */
    static double[] calls(DoubleFunction<ComplexNumber> law, double tailScale, double[] strikes) {
        double[] logStrikes = DoubleStream.of(strikes).map(PortableMath::log).toArray();
        // Black's model with this variance has the law's own mean root of the price.
        double variance = Math.max(1e-10, -8 * PortableMath.log(law.apply(0).re()));
        double widest = DoubleStream.of(logStrikes).map(Math::abs).max().orElse(0);
        // The rule's error is the price this far away in log strike.
        double period = widest + Math.min(LONGEST_PERIOD, 0.5 + 12 * Math.sqrt(variance) + 12 * tailScale);
        double step = Math.scalb(1.0, Math.getExponent(2 * Math.PI / period));
        double[] turnCos =
                DoubleStream.of(logStrikes).map(x -> FastMath.cos(step * x)).toArray();
        double[] turnSin =
                DoubleStream.of(logStrikes).map(x -> FastMath.sin(step * x)).toArray();
        double[] cos = turnCos.clone();
        double[] sin = turnSin.clone();
        double[] sums = new double[strikes.length];
        double size = 1;
        // The two laws are equal at the frequency 0, so its node adds nothing.
        for (int node = 1; size > NEGLIGIBLE && node < MAX_NODES; node++) {
            double frequency = node * step;
            double square = frequency * frequency + 0.25;
            double normal = PortableMath.exp(-variance * square / 2);
            ComplexNumber value = law.apply(frequency);
            ComplexNumber excess = value.plus(-normal).times(step / (Math.PI * square));
            for (int k = 0; k < sums.length; k++) {
                sums[k] += excess.re() * cos[k] + excess.im() * sin[k];
                double turned = cos[k] * turnCos[k] - sin[k] * turnSin[k];
                sin[k] = sin[k] * turnCos[k] + cos[k] * turnSin[k];
                cos[k] = turned;
            }
            size = (value.size() + normal) / frequency;
        }
        Arrays.setAll(
                sums,
                k -> Math.max(
                        Black.call(strikes[k], Math.sqrt(variance)) - Math.sqrt(strikes[k]) * sums[k],
                        Math.max(0, 1 - strikes[k])));
        return sums;
    }
}
