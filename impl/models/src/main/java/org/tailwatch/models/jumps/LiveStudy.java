package org.tailwatch.models.jumps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.simulation.PaperMarket;

/**
 * The live detector with a book's default keys, on a market with a time-of-day pattern and stochastic volatility. Each
 * planted multi-jump is 8 of that bar's true standard deviations in every instrument.
 *
 * @param caughtWithOneStill of as many more, in each of which one instrument's price did not change
 * @param loneJumps of one instrument, by 8 to 50 deviations
 * @param loneAlarms how many of those were signalled
 */
public record LiveStudy(
        int quietDays,
        int falseAlarms,
        int planted,
        int caught,
        int caughtWithOneStill,
        int loneJumps,
        int loneAlarms) {
    private static final int BARS = PaperMarket.BARS_PER_DAY;
    private static final double JUMP_DEVIATIONS = 8;
    private static final double LARGEST_LONE_DEVIATIONS = 50;
    private static final int WARM_UP_DAYS = 3;
    private static final int DAYS_PER_JUMP = 5;

    /** The quiet days come first. As many follow with a multi-jump on every fifth, and a lone jump on each of the others. */
    public static LiveStudy run(PaperMarket market, int days, long seed) {
        int instruments = market.instruments();
        LiveMultiJumpDetector detector = new LiveMultiJumpDetector(
                instruments, List.of(), BARS, OptionalDouble.empty(), LiveMultiJumpDetector.DEFAULT_LEVEL);
        IntStream.range(0, WARM_UP_DAYS).forEach(day -> alarms(detector, market.nextDay()));
        int falseAlarms = 0;
        for (int day = 0; day < days; day++) {
            falseAlarms += alarms(detector, market.nextDay()).cardinality();
        }
        RandomGenerator random = new Well19937c(~seed);
        int planted = days / DAYS_PER_JUMP / 2;
        int[] caught = new int[2];
        int loneAlarms = 0;
        for (int jump = 0; jump < 2 * planted; jump++) {
            for (int lone = 1; lone < DAYS_PER_JUMP; lone++) {
                loneAlarms += signalsLoneJump(detector, market, random) ? 1 : 0;
            }
            int bar = random.nextInt(BARS);
            double[][] day = market.nextDayWithJump(bar, random.nextBoolean() ? JUMP_DEVIATIONS : -JUMP_DEVIATIONS);
            if (jump % 2 == 1) {
                day[random.nextInt(instruments)][bar] = 0;
            }
            caught[jump % 2] += alarms(detector, day).get(bar) ? 1 : 0;
        }
        return new LiveStudy(
                days, falseAlarms, planted, caught[0], caught[1], 2 * planted * (DAYS_PER_JUMP - 1), loneAlarms);
    }

    private static boolean signalsLoneJump(LiveMultiJumpDetector detector, PaperMarket market, RandomGenerator random) {
        int bar = random.nextInt(BARS);
        int instrument = random.nextInt(market.instruments());
        double size = JUMP_DEVIATIONS + (LARGEST_LONE_DEVIATIONS - JUMP_DEVIATIONS) * random.nextDouble();
        double[][] day = market.nextDay();
        day[instrument][bar] += (random.nextBoolean() ? size : -size) * market.barDeviation(instrument);
        return alarms(detector, day).get(bar);
    }

    private static BitSet alarms(LiveMultiJumpDetector detector, double[][] day) {
        BitSet alarms = new BitSet();
        ReturnRow row = new ReturnRow(day.length);
        Arrays.fill(row.spanBars(), 1);
        double[] ticks = new double[day.length];
        for (int bar = 0; bar < BARS; bar++) {
            int index = bar;
            Arrays.setAll(row.logReturns(), i -> day[i][index]);
            row.prepare();
            detector.scale(bar, row, ticks);
            detector.judge(bar, row);
            alarms.set(bar, detector.hasJumped());
        }
        detector.closeDay(BARS);
        return alarms;
    }
}
