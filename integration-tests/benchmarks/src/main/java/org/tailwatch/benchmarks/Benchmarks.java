package org.tailwatch.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs every benchmark, and prints each figure beside its baseline. Arguments pick some of them. */
public final class Benchmarks {
    private static final double NS_PER_US = 1_000;

    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        List<String> chosen = args.length == 0
                ? List.of("jmh", "basket", "filter", "latency", "journal", "recovery", "takeover", "capacity")
                : List.of(args);
        if (chosen.contains("jmh")) {
            printMeans();
        }
        if (chosen.contains("basket")) {
            printBaskets();
        }
        if (chosen.contains("filter")) {
            printFilters();
        }
        if (chosen.contains("latency")) {
            printLatencies(10_000);
            printLatencies(1_000);
        }
        if (chosen.contains("journal")) {
            JournalCost.print();
        }
        if (chosen.contains("recovery")) {
            RecoveryTime.print();
        }
        if (chosen.contains("takeover")) {
            Takeover.print();
        }
        if (chosen.contains("capacity")) {
            
        }
    }

    /** By each benchmark's book, or else its name. */
    private static Map<String, Double> meansNs(ChainedOptionsBuilder options) throws RunnerException {
        Map<String, Double> meansNs = new HashMap<>();
        for (RunResult result : new Runner(options.shouldFailOnError(true).build()).run()) {
            meansNs.put(
                    Objects.requireNonNullElse(
                            result.getParams().getParam("book"),
                            result.getPrimaryResult().getLabel()),
                    result.getPrimaryResult().getScore());
        }
        return meansNs;
    }

    private static void printFilters() throws RunnerException {
        Map<String, Double> meansNs = meansNs(
                new OptionsBuilder().include(FilterBenchmark.class.getName()).addProfiler("gc"));
        double kernelNs = requireNonNull(meansNs.get("kernel"));
        double plainNs = requireNonNull(meansNs.get("plain"));
        print(
                "%nA particle-day takes %.1f ns in the kernel, and %.0f ns or %.1f times as long plainly",
                kernelNs, plainNs, plainNs / kernelNs);
    }

    /** The release's check runs in a JVM of its own, on the class path that the script has built. */
    private static void printBaskets() throws RunnerException, IOException, InterruptedException {
        double releasedNs = 1;
        Map<String, Double> meansNs = meansNs(
                new OptionsBuilder().include(BasketBenchmark.class.getName()).addProfiler("gc"));
        print("%nThe release's single check takes %.2f us", releasedNs / NS_PER_US);
        new TreeMap<>(meansNs)
                .forEach((name, meanNs) -> print(
                        "basket, %-10s %9.2f us %8.2f times that", name, meanNs / NS_PER_US, meanNs / releasedNs));
    }

    private static void printMeans() throws RunnerException {
        Map<String, Double> meansNs = meansNs(new OptionsBuilder()
                .include(Benchmarks.class.getPackageName())
                .exclude(FilterBenchmark.class.getName())
                .exclude(BasketBenchmark.class.getName()));
        double standardNs = requireNonNull(meansNs.get("16x4000"));
        print("%nMean cost");
        new TreeMap<>(meansNs)
                .forEach((name, meanNs) ->
                        print("%-18s %9.2f us  %8.2f times 16x4000", name, meanNs / NS_PER_US, meanNs / standardNs));
    }

    private static void printLatencies(int barsPerSecond) {
        LatencyHarness.Result result = new LatencyHarness(barsPerSecond).run();
        print("%nLatency in us at %d bars a second", barsPerSecond);
        print("%-18s %9s %9s %9s %9s %9s", "", "p50", "p90", "p99", "p99.9", "max");
        printRow("direct call", result.direct());
        printRow("offer to reading", result.rings());
        printRow("bare rings", result.bareRings());
        print(
                "offer to reading at p50: %.2f times the bare rings",
                (double) result.rings().getValueAtPercentile(50)
                        / result.bareRings().getValueAtPercentile(50));
    }

    static void printRow(String name, Histogram latenciesNs) {
        print(
                "%-18s %9.2f %9.2f %9.2f %9.2f %9.2f",
                name,
                latenciesNs.getValueAtPercentile(50) / NS_PER_US,
                latenciesNs.getValueAtPercentile(90) / NS_PER_US,
                latenciesNs.getValueAtPercentile(99) / NS_PER_US,
                latenciesNs.getValueAtPercentile(99.9) / NS_PER_US,
                latenciesNs.getMaxValue() / NS_PER_US);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for this alone.
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
