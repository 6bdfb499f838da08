package org.tailwatch.host.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.mvar.CoverageTests;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;

/** The tests of one forecast, under the names that the JSON has. */
record BacktestResult(
        List<String> symbols,
        String figure,
        String model,
        double alpha,
        int window,
        int observations,
        int exceedances,
        double rate,
        double kupiec,
        double kupiecP,
        double independence,
        double independenceP,
        double jointP,
        @Nullable Double uniformityP,
        @Nullable Double repeatRatio,
        String baselZone,
        String baselZoneOfLast250,
        double quantileLoss,
        int repairs,
        int unconvergedFits) {
    private static final double REJECTION_LEVEL = 0.01;

    /** What was judged. */
    record Subject(List<String> symbols, Figure figure, String model, int window, int repairs, int unconvergedFits) {}

    /** Only the paper's MVaR has the scores that the test of uniformity needs. */
    static BacktestResult of(Subject subject, QuantileSeries series, CoverageTests tests) {
        return new BacktestResult(
                subject.symbols,
                Console.nameOf(subject.figure),
                subject.model,
                series.alpha(),
                subject.window,
                tests.observations(),
                tests.exceedances(),
                (double) tests.exceedances() / tests.observations(),
                tests.kupiec(),
                tests.kupiecP(),
                tests.independence(),
                tests.independenceP(),
                tests.jointP(),
                subject.figure == Figure.MVAR ? Console.orNull(tests.uniformityP()) : null,
                Console.orNull(tests.repeatRatio()),
                Console.nameOf(tests.zone()),
                Console.nameOf(tests.latestZone()),
                series.judged().quantileLoss(),
                subject.repairs,
                subject.unconvergedFits);
    }

    void print(Console console, QuantileReport report, Optional<ShortfallTest> shortfall) {
        Table counts = new Table()
                .row("figure", figure)
                .row("model", model + ", window " + window)
                .row("observations", observations)
                .row("exceedances", exceedances)
                .row("rate", rate, "against " + alpha)
                .row("repeat ratio", repeatRatio, "the rate after an exceedance over the rate; 1 is ideal")
                .row("quantile loss", quantileLoss, "in the model's own units")
                .row("Basel zone", baselZone, "and " + baselZoneOfLast250 + " over the last 250");
        if (repairs + unconvergedFits > 0) {
            counts.row("repaired covariances", repairs).row("unconverged GARCH fits", unconvergedFits);
        }
        Table tests = new Table("test", "statistic", "p-value", "rejects at 1%");
        addTest(tests, "Kupiec (rate)", kupiec, kupiecP);
        addTest(tests, "Christoffersen (independence)", independence, independenceP);
        addTest(tests, "both", kupiec + independence, jointP);
        addTest(tests, "tail uniformity", null, uniformityP);
        addTest(
                tests,
                "dynamic quantile",
                report.dynamic().statistic(),
                report.dynamic().pValue());
        if (alpha * observations < 5) {
            console.warn("fewer than five exceedances are expected, so the tests have little power");
        }
        Map<String, Object> fields = report.fields();
        shortfall.ifPresent(test -> fields.put("expectedShortfall", test));
        console.print(
                this,
                fields,
                Stream.of(
                                Stream.of(counts, tests),
                                shortfall.map(ShortfallTest::table).stream(),
                                report.tables().stream())
                        .flatMap(tables -> tables)
                        .toArray(Table[]::new));
    }

    private static void addTest(Table tests, String name, @Nullable Double statistic, @Nullable Double pValue) {
        tests.row(name, statistic, pValue, (pValue == null || pValue.isNaN()) ? null : pValue < REJECTION_LEVEL);
    }
}
