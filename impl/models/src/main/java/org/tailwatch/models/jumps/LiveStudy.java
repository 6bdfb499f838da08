package org.tailwatch.models.jumps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.simulation.PaperMarket;

/**
 * The live detector on the paper's market, with its time-of-day pattern and stochastic volatility, at a book's default
 * bandwidth and level. Each planted multi-jump is 8 of that bar's true standard deviations in every instrument.
 *
 * @param caughtWithOneStill of as many more, in each of which one instrument's price did not change
 */
public record LiveStudy(
        int instruments,
        double bandwidth,
        int quietDays,
        int falseAlarms,
        int planted,
        int caught,
        int caughtWithOneStill) {
    public static final double DEFAULT_LEVEL = 1e-4;

    private static final int BARS = PaperMarket.BARS_PER_DAY;
    private static final double CORRELATION = 0.3;
    private static final double JUMP_DEVIATIONS = 8;
    private static final int WARM_UP_DAYS = 13;
    private static final int DAYS_PER_JUMP = 5;

    /** The quiet days come first, and then as many with a jump on every fifth. */
    public static LiveStudy run(int instruments, int days, long seed) {
        PaperMarket market = new PaperMarket(instruments, CORRELATION, seed);
        List<double[][]> warmUp =
                Stream.generate(market::nextDay).limit(WARM_UP_DAYS).toList();
        double[][] sample = IntStream.range(0, instruments)
                .mapToObj(i -> warmUp.stream()
                        .flatMapToDouble(day -> Arrays.stream(day[i]))
                        .toArray())
                .toArray(double[][]::new);
        double bandwidth =
                BandwidthCalibration.calibrate(sample, BandwidthCalibration.defaultJumping(instruments), seed);
        LiveMultiJumpDetector detector = new LiveMultiJumpDetector(instruments, BARS);
        detector.setBandwidth(bandwidth);
        double critical = LiveMultiJumpDetector.critical(instruments, DEFAULT_LEVEL);
        warmUp.forEach(day -> alarms(detector, critical, day));

        int falseAlarms = 0;
        for (int day = 0; day < days; day++) {
            falseAlarms += alarms(detector, critical, market.nextDay()).cardinality();
        }
        RandomGenerator random = new Well19937c(~seed);
        int planted = days / DAYS_PER_JUMP / 2;
        int[] caught = new int[2];
        for (int jump = 0; jump < 2 * planted; jump++) {
            IntStream.range(1, DAYS_PER_JUMP).forEach(quiet -> alarms(detector, critical, market.nextDay()));
            int bar = random.nextInt(BARS);
            double[][] day = market.nextDayWithJump(bar, random.nextBoolean() ? JUMP_DEVIATIONS : -JUMP_DEVIATIONS);
            if (jump % 2 == 1) {
                day[random.nextInt(instruments)][bar] = 0;
            }
            caught[jump % 2] += alarms(detector, critical, day).get(bar) ? 1 : 0;
        }
        return new LiveStudy(instruments, bandwidth, days, falseAlarms, planted, caught[0], caught[1]);
    }

    private static BitSet alarms(LiveMultiJumpDetector detector, double critical, double[][] day) {
        BitSet alarms = new BitSet();
        ReturnRow row = new ReturnRow(day.length);
        Arrays.fill(row.spanBars(), 1);
        for (int bar = 0; bar < BARS; bar++) {
            int index = bar;
            Arrays.setAll(row.logReturns(), i -> day[i][index]);
            row.prepare();
            detector.add(bar, row, new double[day.length]);
            alarms.set(bar, detector.isWarm() && detector.statistic() > critical && !detector.isLoneJump());
        }
        detector.closeDay(BARS);
        return alarms;
    }
}
