package org.tailwatch.reference.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.tailwatch.reference.SimulatedFeed;

/** One series' own terms of the pooled model, by name. */
final class PlainPooledSeries {
    static final int RETURNS = SimulatedFeed.BARS_PER_DAY - 1;

    private static final int LATE_RETURNS = RETURNS / 3;

    private final Averages centres = new Averages(3, 0.992);
    private final Averages fast = new Averages(1, 0.6);
    private final Averages middle = new Averages(1, 0.85);
    private final Averages slow = new Averages(2, 0.96);
    private final Averages gapSizes = new Averages(1, 0.96);
    private final List<Double> today = new ArrayList<>();
    private double[] yesterday = {};
    private Map<String, Double> closed = Map.of();
    private double gap;

    static double steadied(double variance, int returns, double usual) {
        return (returns * variance + usual) / (returns + 1);
    }

    void open(double simpleReturn) {
        gap = simpleReturn;
    }

    void add(double logReturn) {
        today.add(logReturn);
    }

    double usualVariance() {
        return slow.means[1];
    }

    /** The terms of the last close, with this morning's gap. */
    Map<String, Double> morning() {
        Map<String, Double> terms = new HashMap<>(closed);
        terms.put("gap", gapSize() - gapSizes.means[0]);
        terms.put("gap squared", gapSize() * gapSize() / 4);
        terms.put("gap move", clipped(gap / Math.sqrt(usualVariance())));
        return terms;
    }

    /** The terms as they would be if the day closed now. */
    Map<String, Double> now() {
        double[] returns = returnsOfToday();
        double[] window = yesterday.clone();
        System.arraycopy(returns, 0, window, 0, returns.length);
        double[] late = new double[LATE_RETURNS];
        int firstLate = RETURNS - LATE_RETURNS;
        Arrays.setAll(late, k -> firstLate + k < returns.length ? returns[firstLate + k] : meanSize(lateOf(yesterday)));
        double left = 1 - (double) returns.length / RETURNS;
        double move =
                clipped(left * closed.getOrDefault("move", 0.0) + StatUtils.sum(returns) / Math.sqrt(usualVariance()));
        Map<String, Double> terms = new HashMap<>();
        terms.put("centre", centres.means[0]);
        terms.put("fast", fast.means[0] - centres.means[1]);
        terms.put("middle", middle.means[0] - centres.means[1]);
        terms.put("slow", slow.means[0] - centres.means[1]);
        terms.put("squares", FastMath.log(usualVariance()) - centres.means[0]);
        terms.put(
                "day",
                returns.length == 0
                        ? closed.getOrDefault("day", 0.0)
                        : level(window, usualVariance()) - centres.means[1]);
        terms.put(
                "late",
                returns.length <= firstLate
                        ? closed.getOrDefault("late", 0.0)
                        : level(late, usualVariance()) - centres.means[2]);
        terms.put("move", move);
        terms.put("move size", Math.abs(move) - 0.8);
        return terms;
    }

    /** Returns the day's variance. */
    double close() {
        double[] returns = returnsOfToday();
        double variance = StatUtils.sumSq(returns);
        boolean isFirst = yesterday.length == 0;
        double usual = isFirst ? variance : usualVariance();
        if (!isFirst) {
            closed = now();
            gapSizes.add(gapSize());
        }
        double level = level(returns, usual);
        centres.add(FastMath.log(steadied(variance, RETURNS, usual)), level, level(lateOf(returns), usual));
        fast.add(level);
        middle.add(level);
        slow.add(level, Math.min(variance, 25 * usual));
        yesterday = returns;
        today.clear();
        return variance;
    }

    private double[] returnsOfToday() {
        return today.stream().mapToDouble(value -> value).toArray();
    }

    private double gapSize() {
        return Math.min(5, FastMath.log1p(gap * gap / usualVariance()));
    }

    private static double[] lateOf(double[] day) {
        return Arrays.copyOfRange(day, RETURNS - LATE_RETURNS, RETURNS);
    }

    private static double level(double[] returns, double usual) {
        return FastMath.log(
                steadied(Math.PI / 2 * RETURNS * FastMath.pow(meanSize(returns), 2), returns.length, usual));
    }

    private static double meanSize(double[] returns) {
        return Arrays.stream(returns).map(Math::abs).average().orElseThrow();
    }

    private static double clipped(double deviations) {
        return Math.max(-4, Math.min(4, deviations));
    }
}
