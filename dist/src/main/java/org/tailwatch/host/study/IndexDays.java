package org.tailwatch.host.study;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.jumps.JumpTest;
import org.tailwatch.api.jumps.MultiJumpDay;
import org.tailwatch.host.input.DailyColumns;

/**
 * An index's days, for the variance premium.
 *
 * @param dummies by name, each 1 on the days of that kind of jump
 */
record IndexDays(
        String source, List<LocalDate> dates, double[] variances, double[] returns, Map<String, double[]> dummies) {
    private static final double LEVEL = 0.001;
    private static final int MONTH_DAYS = 22;
    // For a ratio test on daily figures: 78 five-minute returns, and the smallest variance that the statistic can have.
    private static final double RATIO_DEVIATION = Math.sqrt((Math.PI * Math.PI / 4 + Math.PI - 5) / 78);

    /** From intraday prices of the market proxy and of the instruments that may multi-jump. */
    static IndexDays of(Sample sample, MultiJumpOptions.Tester tester) {
        List<SampleDay> days = sample.fullDays();
        double[] returns =
                days.stream().mapToDouble(SampleDay::marketCloseToClose).toArray();
        Map<String, double[]> dummies = new LinkedHashMap<>();
        dummies.put(
                "jump",
                dummy(
                        days.size(),
                        t -> tester.service()
                                        .measureDay(days.get(t).marketReturns())
                                        .pValue(JumpTest.CPR)
                                        .orElse(1)
                                < LEVEL));
        double[] multiJumps = dummy(
                days.size(),
                t -> tester.test(days.get(t)).filter(MultiJumpDay::isMultiJump).isPresent());
        dummies.put("multi-jump", multiJumps);
        dummies.put("multi-jump on a fall", dummy(days.size(), t -> multiJumps[t] > 0 && returns[t] < 0));
        return new IndexDays(
                sample.source(),
                days.stream().map(SampleDay::date).toList(),
                days.stream()
                        .mapToDouble(day -> StatUtils.sumSq(day.marketReturns()))
                        .toArray(),
                returns,
                dummies);
    }

    /** With no bipower variation, a jump is a return far beyond those of the month before. */
    static IndexDays of(DailyColumns file, double[] variances, double[] returns, double @Nullable [] bipower) {
        NormalDistribution normal = new NormalDistribution();
        double oneSided = normal.inverseCumulativeProbability(1 - LEVEL);
        double twoSided = normal.inverseCumulativeProbability(1 - LEVEL / 2);
        double[] jumps = dummy(
                returns.length,
                t -> bipower != null
                        ? 1 - bipower[t] / variances[t] > oneSided * RATIO_DEVIATION
                        : t >= MONTH_DAYS
                                && Math.abs(returns[t])
                                        > twoSided
                                                * Math.sqrt(StatUtils.sumSq(returns, t - MONTH_DAYS, MONTH_DAYS)
                                                        / MONTH_DAYS));
        Map<String, double[]> dummies = new LinkedHashMap<>();
        dummies.put("jump", jumps);
        dummies.put("jump on a fall", dummy(returns.length, t -> jumps[t] > 0 && returns[t] < 0));
        return new IndexDays(file.source(), file.dates(), variances, returns, dummies);
    }

    /** Only the days that are among these. */
    IndexDays on(Set<LocalDate> wanted) {
        int[] kept = IntStream.range(0, dates.size())
                .filter(t -> wanted.contains(dates.get(t)))
                .toArray();
        UnaryOperator<double[]> keep =
                values -> IntStream.of(kept).mapToDouble(t -> values[t]).toArray();
        Map<String, double[]> keptDummies = new LinkedHashMap<>();
        dummies.forEach((name, values) -> keptDummies.put(name, keep.apply(values)));
        return new IndexDays(
                source,
                IntStream.of(kept).mapToObj(dates::get).toList(),
                keep.apply(variances),
                keep.apply(returns),
                keptDummies);
    }

    private static double[] dummy(int days, IntPredicate holds) {
        return IntStream.range(0, days).mapToDouble(t -> holds.test(t) ? 1 : 0).toArray();
    }
}
