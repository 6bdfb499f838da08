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

/** Adaptive, feedback or historical MVaR at 1%, and CMVaR at 5%, of a book that is long everything. */
final class PlainMvar {
    private static final double POSITION = 1e6;
    private static final double ALPHA = 0.01;
    private static final double CONDITIONAL_ALPHA = 0.05;

    private final int instruments;
    private final String model;
    private final PlainTail tail;
    private final PlainWideTails wide;
    private int row;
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

    PlainMvar(int instruments, int window, String model) {
        this.instruments = instruments;
        this.model = model;
        tail = new PlainTail(window, model);
        wide = new PlainWideTails(instruments, window, model);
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
        fast = new Averages(instruments + 1, 0.7);
        slow = new Averages(instruments + 1, 0.98);
    }

    void onBar(double[] returns, double timeOfDay, double nextTimeOfDay, int nextHour, Map<String, Double> reading) {
        if (slow.isReady()) {
            double[] losses = new double[instruments + 1];
            Arrays.setAll(losses, i -> -returns[i] / deviations[i]);
            projections.add(StatUtils.min(losses, 0, instruments));
            conditional(losses, reading);
            double[] scales = scales(timeOfDay);
            double[] z = MathArrays.ebeDivide(MathArrays.scale(-1, returns), scales);
            double projection = StatUtils.min(z, 0, instruments);
            PlainTail.Time time = new PlainTail.Time(row, Math.log(nextTimeOfDay), nextHour);
            wide.add(z, scales, time, reading);
            if (model.equals("feedback")) {
                reading.put("mvar_cutoff", cutoff);
                reading.put("mvar_projection", projection);
                reading.put("mvar_exceeded", projection >= cutoff ? 1.0 : 0.0);
                adapt(Arrays.copyOf(z, instruments));
                reading.put("mvar_next_cutoff", cutoff);
            } else if (tail.add(projection, time, "mvar_", reading)) {
                addExcesses(z, projection);
                cutoff = tail.cutoff();
            }
        }
        row++;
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
            price(scales(nextTimeOfDay), reading);
            wide.price(scales(nextTimeOfDay), reading);
        }
    }

    private void addExcesses(double[] losses, double projection) {
        IntStream.range(0, instruments).forEach(i -> excesses[i].add(losses[i] - projection));
    }

    private void price(double[] scales, Map<String, Double> reading) {
        double[] values = (model.equals("feedback") ? surprises : tail.surprises).values();
        double level = model.equals("feedback") ? 0 : tail.projectionOf(0);
        double edge = Window.cutoff(values, ALPHA);
        int[] inTail =
                IntStream.range(0, values.length).filter(t -> values[t] >= edge).toArray();
        double meanLoss = 0;
        for (int i = 0; i < instruments; i++) {
            double[] excess = excesses[i].values();
            for (int t : inTail) {
                double projection = model.equals("feedback")
                        ? (values[t] + feedback.correction()) * size() - gap.means[0]
                        : values[t] + level;
                meanLoss += POSITION * scales[i] * (projection + excess[t]) / inTail.length;
            }
        }
        reading.put("mvar_loss", POSITION * StatUtils.sum(scales, 0, instruments) * cutoff);
        reading.put("mvar_mean_loss", meanLoss);
    }

    private double[] scales(double timeOfDay) {
        if (model.equals("historical")) {
            return deviations;
        }
        double[] blends = MathArrays.scale(0.5, MathArrays.ebeAdd(fast.means, slow.means));
        double commonLevel = StatUtils.mean(MathArrays.ebeDivide(blends, slow.means), 0, instruments);
        return MathArrays.scale(
                timeOfDay * Math.sqrt(Math.PI / 2) / 2,
                MathArrays.ebeAdd(blends, MathArrays.scale(commonLevel, slow.means)));
    }

    private void adapt(double[] z) {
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
