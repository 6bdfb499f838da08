package org.tailwatch.analytics.multijump;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.Well19937c;
import org.tailwatch.api.jumps.JumpStudyService;
import org.tailwatch.models.jumps.BandwidthCalibration;
import org.tailwatch.models.jumps.LiveStudy;
import org.tailwatch.models.jumps.SimulationStudy;
import org.tailwatch.models.simulation.CorrelatedNormals;
import org.tailwatch.models.simulation.PaperMarket;
import org.tailwatch.models.simulation.ShockTails;

/** The paper's simulations, and the live detector's. */
public class SimulatedJumpStudyService implements JumpStudyService {
    private static final int MIN_DAYS = 10;
    private static final int CALIBRATION_DAYS = 13;
    private static final double USUAL_CORRELATION = 0.3;
    private static final int CORRELATION_SAMPLE_BARS = 20_000;

    @Override
    public List<Rejections> tables(int days, long seed) {
        requireDays(days);
        return SimulationStudy.run(days, seed).stream()
                .<Rejections>map(row -> new Row(
                        row.instruments(),
                        row.scenario(),
                        row.test(),
                        Arrays.stream(row.rates()).boxed().toList()))
                .toList();
    }

    @Override
    public double bandwidth(int instruments, int jumping, long seed) {
        requireInstruments(instruments);
        double[][] sample = CorrelatedNormals.equallyCorrelated(
                        instruments, instruments == 2 ? 0.5 : USUAL_CORRELATION, new Well19937c(seed))
                .nextSeries(CORRELATION_SAMPLE_BARS);
        return BandwidthCalibration.calibrate(sample, jumping, seed);
    }

    @Override
    public Detections live(int instruments, int days, long seed) {
        return live(instruments, USUAL_CORRELATION, Tails.NORMAL, days, seed);
    }

    @Override
    public Detections live(int instruments, double correlation, Tails tails, int days, long seed) {
        requireInstruments(instruments);
        requireDays(days);
        if (!(correlation >= 0 && correlation <= 1)) {
            throw new IllegalArgumentException("the correlation must be from 0 to 1, not " + correlation);
        }
        ShockTails law = ShockTails.valueOf(tails.name());
        LiveStudy study = LiveStudy.run(PaperMarket.ofOneFactor(instruments, correlation, law, seed), days, seed);
        return new Live(
                () -> calibrate(PaperMarket.ofOneFactor(instruments, correlation, law, seed), seed),
                study.falseAlarms(),
                study.planted(),
                study.caught(),
                study.caughtWithOneStill(),
                study.loneJumps(),
                study.loneAlarms());
    }

    private static double calibrate(PaperMarket market, long seed) {
        List<double[][]> days =
                Stream.generate(market::nextDay).limit(CALIBRATION_DAYS).toList();
        double[][] sample = IntStream.range(0, market.instruments())
                .mapToObj(i -> days.stream()
                        .flatMapToDouble(day -> Arrays.stream(day[i]))
                        .toArray())
                .toArray(double[][]::new);
        return BandwidthCalibration.calibrate(sample, BandwidthCalibration.defaultJumping(sample.length), seed);
    }

    private static void requireDays(int days) {
        if (days < MIN_DAYS) {
            throw new IllegalArgumentException("a study needs at least " + MIN_DAYS + " days, not " + days);
        }
    }

    private static void requireInstruments(int instruments) {
        if (instruments < 2) {
            throw new IllegalArgumentException("a multi-jump needs at least 2 instruments, not " + instruments);
        }
    }

    private record Row(int instruments, String scenario, String test, List<Double> rates) implements Rejections {}

    private record Live(
            DoubleSupplier calibration,
            int falseAlarms,
            int planted,
            int caught,
            int caughtWithOneStill,
            int loneJumps,
            int loneAlarms)
            implements Detections {
        @Override
        public double bandwidth() {
            return calibration.getAsDouble();
        }
    }
}
