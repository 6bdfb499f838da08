package org.tailwatch.models.jumps;

import java.util.Optional;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.tailwatch.models.simulation.CorrelatedNormals;

/** Finds the smallest bandwidth at which a jump in only some instruments no longer passes for a multi-jump. */
public final class BandwidthCalibration {
    private static final int BARS_PER_DAY = 80;
    private static final double JUMP_DEVIATIONS = 8;
    private static final double LEVEL = 0.05;
    private static final double SMALLEST = 1;
    private static final double STEP = 0.5;
    private static final int GRID_POINTS = 19;
    private static final int FIRST_POINTS = 3;
    private static final int WIDE_FROM = 50;

    // The random weights alone reject about 5% of the days at any bandwidth, so the rate flattens out there and the
    // point where it crosses 5% would be noise. Coming this close to what they reject on the same days is enough.
    private static final double PLATEAU_TOLERANCE = 0.005;

    // Large books have a sharper curve, and need fewer days.
    private static final int INSTRUMENT_DAYS = 16_000;
    private static final int MIN_DAYS = 200;
    private static final int MAX_DAYS = 4_000;

    private BandwidthCalibration() {}

    /** Four fifths of the instruments, as in the paper's choice for 16 stocks, and at most all but one. */
    public static int defaultJumping(int instruments) {
        return Math.min(instruments - 1, (int) Math.round(0.8 * instruments));
    }

    /** Simulates with the correlations of a sample: one series for each instrument, NaN for a stale price. */
    public static double calibrate(double[][] returns, int jumping, long seed) {
        int instruments = returns.length;
        if (instruments < 2) {
            throw new IllegalArgumentException("a multi-jump needs at least 2 instruments, not " + instruments);
        }
        if (jumping < 0 || jumping >= instruments) {
            throw new IllegalArgumentException(
                    "the number jumping must be from 0 to " + (instruments - 1) + ", not " + jumping);
        }
        // A wide book's answer is among the first points, and the same days are drawn again for the rest.
        return search(returns, jumping, seed, instruments < WIDE_FROM ? GRID_POINTS : FIRST_POINTS)
                .or(() -> instruments < WIDE_FROM ? Optional.empty() : search(returns, jumping, seed, GRID_POINTS))
                .orElse(SMALLEST + (GRID_POINTS - 1) * STEP);
    }

    private static Optional<Double> search(double[][] returns, int jumping, long seed, int points) {
        int instruments = returns.length;
        RandomGenerator random = new Well19937c(seed);
        CorrelatedNormals normals = CorrelatedNormals.like(returns, random);
        double critical = new ChiSquaredDistribution(instruments).inverseCumulativeProbability(1 - LEVEL);
        int days = Math.max(MIN_DAYS, Math.min(MAX_DAYS, INSTRUMENT_DAYS / instruments));
        double[] rates = new double[points];
        double[] plateau = new double[points];
        for (int day = 0; day < days; day++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new IllegalStateException("the bandwidth calibration was interrupted");
            }
            MultiJumpTest test =
                    new MultiJumpTest(partialJumpDay(normals, jumping, random), (i, j) -> random.nextBoolean());
            for (int point = 0; point < points; point++) {
                MultiJumpTest.Result result = test.at(SMALLEST + point * STEP).orElseThrow();
                rates[point] += result.statistic() > critical ? 1.0 / days : 0;
                plateau[point] += result.statisticWithoutJumps() > critical ? 1.0 / days : 0;
            }
        }
        return firstAcceptable(rates, plateau);
    }

    private static double[][] partialJumpDay(CorrelatedNormals normals, int jumping, RandomGenerator random) {
        double[][] day = normals.nextSeries(BARS_PER_DAY);
        int bar = random.nextInt(BARS_PER_DAY);
        int first = random.nextInt(day.length);
        for (int k = 0; k < jumping; k++) {
            day[(first + k) % day.length][bar] += JUMP_DEVIATIONS;
        }
        return day;
    }

    private static Optional<Double> firstAcceptable(double[] rates, double[] plateau) {
        double previousExcess = 0;
        for (int point = 0; point < rates.length; point++) {
            double excess = rates[point] - Math.max(LEVEL, plateau[point] + PLATEAU_TOLERANCE);
            if (excess <= 0) {
                double back = point == 0 ? 0 : excess / (excess - previousExcess);
                return Optional.of(SMALLEST + (point - back) * STEP);
            }
            previousExcess = excess;
        }
        return Optional.empty();
    }
}
