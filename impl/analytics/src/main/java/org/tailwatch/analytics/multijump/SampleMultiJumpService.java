package org.tailwatch.analytics.multijump;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tailwatch.api.jumps.JumpTest;
import org.tailwatch.api.jumps.MultiJumpDay;
import org.tailwatch.api.jumps.MultiJumpService;
import org.tailwatch.api.jumps.RealizedDay;
import org.tailwatch.models.jumps.BandwidthCalibration;
import org.tailwatch.models.jumps.LocalVariance;
import org.tailwatch.models.jumps.MultiJumpTest;
import org.tailwatch.models.jumps.PowerVariation;
import org.tailwatch.models.jumps.SingleTest;
import org.tailwatch.models.numerics.Samples;

/** Jump tests of a host's own days. */
public class SampleMultiJumpService implements MultiJumpService {
    @Override
    public Optional<MultiJumpDay> testDay(
            List<String> symbols, long[] endTimesMs, double[][] returns, double bandwidth, double level, long seed) {
        return prepare(symbols, endTimesMs, returns, bandwidth, level, seed)
                .at(bandwidth)
                .map(result -> new Verdict(result, result.isMultiJump(level), endTimesMs[result.jumpBar()]));
    }

    /** Checks the arguments of a day's test. */
    static MultiJumpTest prepare(
            List<String> symbols, long[] endTimesMs, double[][] returns, double bandwidth, double level, long seed) {
        if (!(bandwidth > 0 && Double.isFinite(bandwidth))) {
            throw new IllegalArgumentException("the bandwidth must be positive, not " + bandwidth);
        }
        Samples.requireProbability("the level", level);
        return prepare(symbols, endTimesMs, returns, seed);
    }

    static MultiJumpTest prepare(List<String> symbols, long[] endTimesMs, double[][] returns, long seed) {
        int bars = Samples.requireRectangular(returns);
        if (symbols.size() != returns.length || endTimesMs.length != bars) {
            throw new IllegalArgumentException("there are " + returns.length + " series of " + bars + " returns, but "
                    + symbols.size() + " symbols and " + endTimesMs.length + " times");
        }
        return new MultiJumpTest(returns, MultiJumpTest.seededCoin(seed, symbols, endTimesMs));
    }

    @Override
    public double calibrateBandwidth(double[][] returns, int jumping, long seed) {
        return BandwidthCalibration.calibrate(returns, jumping, seed);
    }

    @Override
    public double calibrateBandwidth(double[][] returns, long seed) {
        return calibrateBandwidth(returns, BandwidthCalibration.defaultJumping(returns.length), seed);
    }

    @Override
    public RealizedDay measureDay(double[] returns) {
        double[] filled = Samples.staleAsZero("the return", returns);
        return new Measures(filled, PowerVariation.ofThin(returns));
    }

    private record Measures(double[] returns, PowerVariation day) implements RealizedDay {
        @Override
        public double realizedVariance() {
            return day.rv();
        }

        @Override
        public OptionalDouble bipowerVariation() {
            return Samples.ifFinite(day.bv());
        }

        @Override
        public OptionalDouble thresholdBipowerVariation() {
            return Samples.ifFinite(day.tbv());
        }

        @Override
        public OptionalDouble bns() {
            return Samples.ifFinite(day.bns());
        }

        @Override
        public OptionalDouble cpr() {
            return Samples.ifFinite(day.cpr());
        }

        @Override
        public OptionalDouble abd() {
            return Samples.ifFinite(day.abd());
        }

        @Override
        public OptionalDouble tripowerQuarticity() {
            return Samples.ifFinite(day.tp());
        }

        @Override
        public OptionalDouble pValue(JumpTest test) {
            return Samples.ifFinite(SingleTest.valueOf(test.name()).pValue(day));
        }

        @Override
        public double[] localVariances() {
            return LocalVariance.of(returns);
        }
    }

    private record Verdict(MultiJumpTest.Result result, boolean isMultiJump, long jumpTimeMs) implements MultiJumpDay {
        @Override
        public double statistic() {
            return result.statistic();
        }

        @Override
        public int degreesOfFreedom() {
            return result.degreesOfFreedom();
        }

        @Override
        public double pValue() {
            return result.pValue();
        }

        @Override
        public double noncentrality() {
            return result.noncentrality();
        }

        @Override
        public double jumpMeanReturn() {
            return result.jumpMeanReturn();
        }

        @Override
        public double smoothedVariance(int index) {
            return result.srv()[index];
        }

        @Override
        public double jointSmoothedVariance(int index) {
            return result.jointSrv()[index];
        }

        @Override
        public double smoothedQuarticity(int index) {
            return result.sq()[index];
        }

        @Override
        public double jumpSize(int index) {
            return result.jumpSizes()[index];
        }
    }
}
