package org.tailwatch.analytics.multijump;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailwatch.api.jumps.CoJump;
import org.tailwatch.api.jumps.CoJumpService;
import org.tailwatch.api.jumps.JumpTest;
import org.tailwatch.models.jumps.CoJumpRatios;
import org.tailwatch.models.jumps.LocalVariance;
import org.tailwatch.models.jumps.MultiJumpTest;
import org.tailwatch.models.jumps.PowerVariation;
import org.tailwatch.models.jumps.SingleTest;
import org.tailwatch.models.numerics.Samples;

/** Co-exceedances and pairs, on a host's own days. */
public class SampleCoJumpService implements CoJumpService {
    // Its draws take a while to make, and a study asks for the same ones day after day.
    private volatile CoJumpRatios latestRatios = new CoJumpRatios(0, 0);

    @Override
    public boolean allJump(double[][] returns, JumpTest test, double level) {
        Samples.requireRectangular(returns);
        Samples.requireProbability("the level", level);
        return Stream.of(returns)
                .allMatch(series -> SingleTest.valueOf(test.name())
                                .pValue(PowerVariation.of(Samples.staleAsZero("a return", series)))
                        < level);
    }

    @Override
    public List<CoJump> testPairs(List<String> symbols, long[] endTimesMs, double[][] returns, long seed) {
        MultiJumpTest day = SampleMultiJumpService.prepare(symbols, endTimesMs, returns, seed);
        double[][] filled = Stream.of(returns)
                .map(series -> Samples.staleAsZero("a return", series))
                .toArray(double[][]::new);
        List<CoJump> pairs = new ArrayList<>();
        for (int first = 0; first < returns.length; first++) {
            for (int second = first + 1; second < returns.length; second++) {
                Optional<MultiJumpTest.Result> tested = day.pair(first, second).at(MultiJumpTest.CO_JUMP_BANDWIDTH);
                if (tested.isPresent()) {
                    pairs.add(new Pair(
                            first,
                            second,
                            tested.get().pValue(),
                            filled[first],
                            filled[second],
                            () -> ratiosFor(endTimesMs.length, seed)));
                }
            }
        }
        return pairs;
    }

    private CoJumpRatios ratiosFor(int bars, long seed) {
        CoJumpRatios latest = latestRatios;
        CoJumpRatios ratios = latest.serves(bars, seed) ? latest : new CoJumpRatios(bars, seed);
        latestRatios = ratios;
        return ratios;
    }

    private record Pair(int first, int second, double pValue, double[] x, double[] y, Supplier<CoJumpRatios> bootstrap)
            implements CoJump {
        @Override
        public OptionalDouble commonRatio() {
            return Samples.ifFinite(CoJumpRatios.common(x, y));
        }

        @Override
        public OptionalDouble commonP() {
            return bothJump() && commonRatio().isPresent()
                    ? OptionalDouble.of(bootstrap.get().commonP(x, y))
                    : OptionalDouble.empty();
        }

        @Override
        public double disjointRatio() {
            return CoJumpRatios.disjoint(x, y);
        }

        @Override
        public OptionalDouble disjointP() {
            return bothJump() ? OptionalDouble.of(bootstrap.get().disjointP(x, y)) : OptionalDouble.empty();
        }

        private boolean bothJump() {
            return Stream.of(x, y).noneMatch(series -> Arrays.equals(series, LocalVariance.withoutJumps(series)));
        }
    }
}
