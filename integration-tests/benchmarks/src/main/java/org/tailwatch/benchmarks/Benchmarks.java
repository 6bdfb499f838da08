package org.tailwatch.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks, and prints each figure beside its baseline. Arguments pick some of them; none picks the targets. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Map<String, Targets.Part> parts = new Targets().parts();
        List<String> chosen = List.of(args.length == 0 ? parts.keySet().toArray(String[]::new) : args);
        parts.put("plain", () -> printMeans(BaselineBenchmark.class));
        parts.put("basket", () -> printMeans(BasketBenchmark.class));
        parts.put("filter", () -> printMeans(FilterBenchmark.class));
        parts.put("vectors", () -> {
            printMeans(KernelBenchmark.class);
            printMeans(KernelBenchmark.class, "-XX:-UseSuperWord");
        });
        parts.put("recovery", RecoveryTime::print);
        parts.put("takeover", Takeover::print);
        if (!parts.keySet().containsAll(chosen)) {
            throw new IllegalArgumentException("expected some of " + parts.keySet() + ", and found " + chosen);
        }
        print("| measure | release | now | release over now |%n|---|---|---|---|");
        for (String name : chosen) {
            requireNonNull(parts.get(name)).print();
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for this alone.
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    private static void printMeans(Class<?> benchmark, String... flags) throws IOException {
        OptionsBuilder options = new OptionsBuilder();
        options.include(benchmark.getName())
                .jvmArgsAppend(flags)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
        try {
            for (RunResult result : new Runner(options.build()).run()) {
                print(
                        "| %s %s%s, us | | %.4f | |",
                        result.getPrimaryResult().getLabel(),
                        Objects.requireNonNullElse(result.getParams().getParam("book"), ""),
                        String.join(" ", flags),
                        result.getPrimaryResult().getScore() / Workloads.NS_PER_US);
            }
        } catch (RunnerException e) {
            throw new IOException(e);
        }
    }
}
