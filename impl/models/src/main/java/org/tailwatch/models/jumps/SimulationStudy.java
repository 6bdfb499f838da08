package org.tailwatch.models.jumps;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.simulation.CorrelatedNormals;
import org.tailwatch.models.simulation.PaperMarket;

/** The simulation study of Caporin, Kolokolov and Renò: how often each test rejects, in each case of Tables 1 to 5. */
public final class SimulationStudy {
    /** The levels of the paper's four columns. */
    public static final List<Double> LEVELS = List.of(0.1, 0.05, 0.01, 0.001);

    /** A test's share of rejections at each of the {@link #LEVELS}. */
    public record Row(int instruments, String scenario, String test, double[] rates) {}

    private static final int BARS = PaperMarket.BARS_PER_DAY;
    // In the deviations of a bar at a volatility of 1% a day.
    private static final double BIG = 8;
    private static final double SMALL = 4;
    private static final double SIZE_SPREAD = 2;
    private static final double BAR_DEVIATION = 0.01 / Math.sqrt(BARS);

    /** Adds a day's jumps. */
    private interface Jumps {
        void addTo(double[][] day, RandomGenerator random);
    }

    /** Gives the p-values of one day, by the test's name. */
    private interface Tests {
        void run(double[][] day, RandomGenerator random, BiConsumer<String, Double> pValues);
    }

    private final int days;
    private final long seed;
    private final List<Row> rows = new ArrayList<>();

    private SimulationStudy(int days, long seed) {
        this.days = days;
        this.seed = seed;
    }

    public static List<Row> run(int days, long seed) {
        SimulationStudy study = new SimulationStudy(days, seed);
        study.twoAssets();
        study.fourAssets();
        study.sixteenAssets();
        return study.rows;
    }

    private void twoAssets() {
        RealMatrix pair = CorrelatedNormals.equal(2, 0.5);
        Tests test = multiJump(6.5, 5);
        CoJumpRatios ratios = new CoJumpRatios(BARS, seed);
        Tests withRatios = (day, random, pValues) -> {
            test.run(day, random, pValues);

            pValues.accept("JT disjoint", ratios.disjointP(day[0], day[1]));
            pValues.accept("JT common", ratios.commonP(day[0], day[1]));
        };
        simulate(pair, "continuous", together(0, BIG), test);
        simulate(pair, "one big jump", together(1, BIG), test);
        simulate(pair, "separate big jumps", SimulationStudy::separate, withRatios);
        simulate(pair, "big multi-jump", together(2, BIG), withRatios);
        simulate(pair, "small multi-jump", together(2, SMALL), withRatios);
    }

    private void fourAssets() {
        RealMatrix twoPairs = MatrixUtils.createRealMatrix(
                new double[][] {{1, 0.5, 0, 0}, {0.5, 1, 0, 0}, {0, 0, 1, -0.5}, {0, 0, -0.5, 1}});
        Tests test = multiJump(2.5, 3.5, 5.5);
        simulate(twoPairs, "continuous", together(0, BIG), test);
        simulate(twoPairs, "separate big jumps", SimulationStudy::separate, test);
        simulate(twoPairs, "big jump in 3", together(3, BIG), test);
        simulate(twoPairs, "small multi-jump", together(4, SMALL), test);
        simulate(twoPairs, "big multi-jump", together(4, BIG), test);
    }

    private void sixteenAssets() {
        RealMatrix stocks = CorrelatedNormals.equal(16, 0.3);
        Tests test = multiJump(4.5, 2, 1);
        simulate(stocks, "continuous", together(0, BIG), test);
        simulate(stocks, "big jump in 4", together(4, BIG), test);
        simulate(stocks, "big jump in 15", together(15, BIG), test);
        simulate(stocks, "small multi-jump", together(16, SMALL), test);
        simulate(stocks, "big multi-jump", together(16, BIG), test);
        simulate(stocks, "jumps of varied size", SimulationStudy::varied, SimulationStudy::withSingleTests);
        simulate(stocks, "no jumps", together(0, BIG), SimulationStudy::withSingleTests);
    }

    private void simulate(RealMatrix correlations, String scenario, Jumps jumps, Tests tests) {
        RandomGenerator random = new Well19937c(new int[] {(int) seed, (int) (seed >> Integer.SIZE), rows.size()});
        PaperMarket market = new PaperMarket(correlations, random.nextLong());
        Map<String, List<Double>> pValues = new LinkedHashMap<>();
        for (int number = 0; number < days; number++) {
            market.resetVolatility();
            double[][] day = market.nextDay();
            jumps.addTo(day, random);
            tests.run(
                    day,
                    random,
                    (name, pValue) -> pValues.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(pValue));
        }
        pValues.forEach((name, all) -> rows.add(new Row(
                correlations.getRowDimension(),
                scenario,
                name,
                LEVELS.stream()
                        .mapToDouble(level -> (double) all.stream()
                                        .filter(pValue -> pValue <= level)
                                        .count()
                                / all.size())
                        .toArray())));
    }

    private static Tests multiJump(double... bandwidths) {
        return (day, random, pValues) -> {
            MultiJumpTest test = new MultiJumpTest(day, (instrument, bar) -> random.nextBoolean());
            for (double bandwidth : bandwidths) {
                pValues.accept(
                        "h=" + bandwidth, test.at(bandwidth).orElseThrow().pValue());
            }
        };
    }

    /** Every instrument rejects if the largest p-value does. */
    private static void withSingleTests(double[][] day, RandomGenerator random, BiConsumer<String, Double> pValues) {
        multiJump(2).run(day, random, pValues);
        List<PowerVariation> measures = Stream.of(day).map(PowerVariation::of).toList();
        for (SingleTest test : SingleTest.values()) {
            pValues.accept(
                    "all " + test,
                    measures.stream().mapToDouble(test::pValue).max().orElseThrow());
            measures.forEach(measure -> pValues.accept(test.name(), test.pValue(measure)));
        }
    }

    private static Jumps together(int jumping, double deviations) {
        return (day, random) -> {
            int bar = random.nextInt(BARS);
            IntStream.range(0, jumping).forEach(i -> day[i][bar] += deviations * BAR_DEVIATION);
        };
    }

    private static void separate(double[][] day, RandomGenerator random) {
        int[] bars = MathArrays.natural(BARS);
        MathArrays.shuffle(bars, random);
        IntStream.range(0, day.length).forEach(i -> day[i][bars[i]] += BIG * BAR_DEVIATION);
    }

    private static void varied(double[][] day, RandomGenerator random) {
        int bar = random.nextInt(BARS);
        Stream.of(day).forEach(series -> series[bar] += (BIG + SIZE_SPREAD * random.nextGaussian()) * BAR_DEVIATION);
    }
}
