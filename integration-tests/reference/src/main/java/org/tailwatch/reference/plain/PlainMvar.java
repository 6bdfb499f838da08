package org.tailwatch.reference.plain;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.reference.SimulatedFeed;

/** Adaptive or historical MVaR at 1%, and CMVaR at 5%, of a book that is long everything. */
final class PlainMvar {
    private static final double POSITION = 1e6;
    private static final double ALPHA = 0.01;
    private static final double CONDITIONAL_ALPHA = 0.05;

    private final int instruments;
    private final boolean adaptive;
    private final Window[] returnWindows;
    private final Window projections;
    private final Map<String, Window> stresses = new LinkedHashMap<>();
    private final Window surprises;
    private final Window[] excesses;
    private final Averages fast;
    private final Averages slow;
    private final Averages gap = new Averages(1, 0.95);
    private final Averages fastSize = new Averages(1, 0.8);
    private final Averages slowSize = new Averages(1, 0.98);
    private final PlainFeedback feedback = new PlainFeedback(ALPHA);
    private double[] deviations = {};
    private double cutoff = Double.NaN;

    PlainMvar(int instruments, int window, boolean adaptive) {
        this.instruments = instruments;
        this.adaptive = adaptive;
        returnWindows = Stream.generate(() -> new Window(window))
                .limit(instruments + 1L)
                .toArray(Window[]::new);
        projections = new Window(window);
        surprises = new Window(window);
        for (int sector = 0; sector < SimulatedFeed.SECTORS; sector++) {
            stresses.put("sector_k" + sector, new Window(window));
        }
        stresses.put("market", new Window(window));
        excesses = Stream.generate(() -> new Window(window)).limit(instruments).toArray(Window[]::new);
        fast = new Averages(instruments, 0.7);
        slow = new Averages(instruments, 0.98);
    }

    void onBar(double[] returns, double timeOfDay, double nextTimeOfDay, Map<String, Double> reading) {
        if (slow.isReady()) {
            double[] losses = new double[instruments + 1];
            Arrays.setAll(losses, i -> -returns[i] / deviations[i]);
            double historical = StatUtils.min(losses, 0, instruments);
            projections.add(historical);
            conditional(losses, reading);

            reading.put("mvar_cutoff", cutoff);
            double previousCutoff = cutoff;
            double projection = adaptive ? adapt(returns, timeOfDay) : historical;
            if (!adaptive) {
                addExcesses(losses, historical);
                cutoff = Window.cutoff(projections.values(), ALPHA);
            }
            reading.put("mvar_projection", projection);
            reading.put("mvar_exceeded", projection >= previousCutoff ? 1.0 : 0.0);
            reading.put("mvar_next_cutoff", cutoff);
        }
        for (int i = 0; i < returns.length; i++) {
            returnWindows[i].add(returns[i]);
        }
        double[] sizes =
                Arrays.stream(returns).map(r -> Math.abs(r) / timeOfDay).toArray();
        fast.add(sizes);
        slow.add(sizes);
        deviations = Stream.of(returnWindows)
                .mapToDouble(window -> new StandardDeviation().evaluate(window.values()))
                .toArray();
        if (excesses[0].size() > 0) {
            price(adaptive ? adaptiveScales(nextTimeOfDay) : deviations, reading);
        }
    }

    private void addExcesses(double[] losses, double projection) {
        IntStream.range(0, instruments).forEach(i -> excesses[i].add(losses[i] - projection));
    }

    private void price(double[] scales, Map<String, Double> reading) {
        double[] values = (adaptive ? surprises : projections).values();
        double edge = Window.cutoff(values, ALPHA);
        int[] tail =
                IntStream.range(0, values.length).filter(t -> values[t] >= edge).toArray();
        double meanLoss = 0;
        for (int i = 0; i < instruments; i++) {
            double[] excess = excesses[i].values();
            for (int t : tail) {
                double projection = adaptive ? (values[t] + feedback.correction()) * size() - gap.means[0] : values[t];
                meanLoss += POSITION * scales[i] * (projection + excess[t]) / tail.length;
            }
        }
        reading.put("mvar_loss", POSITION * StatUtils.sum(scales, 0, instruments) * cutoff);
        reading.put("mvar_mean_loss", meanLoss);
    }

    private double[] adaptiveScales(double timeOfDay) {
        double[] blends = MathArrays.scale(0.5, MathArrays.ebeAdd(fast.means, slow.means));
        double commonLevel = StatUtils.mean(MathArrays.ebeDivide(blends, slow.means));
        return MathArrays.scale(
                timeOfDay * Math.sqrt(Math.PI / 2) / 2,
                MathArrays.ebeAdd(blends, MathArrays.scale(commonLevel, slow.means)));
    }

    private double adapt(double[] returns, double timeOfDay) {
        double[] z = MathArrays.ebeDivide(
                MathArrays.scale(-1, Arrays.copyOf(returns, instruments)), adaptiveScales(timeOfDay));
        double projection = StatUtils.min(z);
        double common = StatUtils.mean(z);
        boolean isReady = gap.isReady();
        double surprise = (projection + gap.means[0]) / size();
        gap.add(common - projection);
        fastSize.add(Math.abs(common));
        slowSize.add(Math.abs(common));
        if (isReady) {
            addExcesses(z, projection);
            boolean wasJudged = ALPHA * surprises.size() >= 5;
            surprises.add(surprise - feedback.shift());
            feedback.add(wasJudged, projection >= cutoff, surprise, fastSize.means[0] / size() - 1);
        }
        if (surprises.size() > 0) {
            cutoff = (Window.cutoff(surprises.values(), ALPHA) + feedback.correction()) * size() - gap.means[0];
        }
        return projection;
    }

    private double size() {
        return (fastSize.means[0] + slowSize.means[0]) / 2;
    }

    private void conditional(double[] losses, Map<String, Double> reading) {
        double[] book = projections.values();
        double plain = Window.cutoff(book, CONDITIONAL_ALPHA);
        reading.put("cmvar_plain_cutoff", plain);
        int sector = 0;
        for (Map.Entry<String, Window> stress : stresses.entrySet()) {
            stress.getValue().add(sector < SimulatedFeed.SECTORS ? sectorLoss(losses, sector++) : losses[instruments]);
            double[] given = stress.getValue().values();
            double givenCutoff = Window.cutoff(given, CONDITIONAL_ALPHA);
            double[] stressed = IntStream.range(0, book.length)
                    .filter(t -> given[t] >= givenCutoff)
                    .mapToDouble(t -> book[t])
                    .toArray();
            double conditional = Window.cutoff(stressed, CONDITIONAL_ALPHA);
            double p = (double) Arrays.stream(stressed).filter(v -> v >= plain).count() / stressed.length;
            reading.put("cmvar_cutoff_" + stress.getKey(), conditional);
            reading.put("cmvar_" + stress.getKey(), (conditional - plain) / Math.abs(plain));
            reading.put(
                    "dependence_" + stress.getKey(),
                    p == 0 ? -1 : FastMath.log(CONDITIONAL_ALPHA / p) / FastMath.log(CONDITIONAL_ALPHA * p));
        }
    }

    private double sectorLoss(double[] losses, int sector) {
        return IntStream.iterate(sector, i -> i < instruments, i -> i + SimulatedFeed.SECTORS)
                .mapToDouble(i -> losses[i])
                .min()
                .orElseThrow();
    }
}
