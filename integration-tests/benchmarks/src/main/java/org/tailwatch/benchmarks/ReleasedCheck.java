package org.tailwatch.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the released {@code TradeBenchmark.check}, from the checkout that the property {@code tailwatch.release} names. */
final class ReleasedCheck {
    private static final int SCORE_COLUMN = 4;

    private ReleasedCheck() {}

    static double meanNs() throws IOException, InterruptedException {
        Path built = Path.of(
                requireNonNull(System.getProperty("tailwatch.release"), "the property tailwatch.release"),
                "integration-tests/benchmarks/target");
        Path result = built.resolve("check.csv");
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin/java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(
                "-cp",
                built.resolve("tailwatch-benchmarks.jar") + File.pathSeparator + built.resolve("lib") + "/*",
                "org.openjdk.jmh.Main",
                "TradeBenchmark.check",
                "-foe",
                "true",
                "-rf",
                "csv",
                "-rff",
                result.toString()));
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IOException("the release's benchmark failed");
        }
        return Double.parseDouble(Files.readAllLines(result).get(1).split(",", -1)[SCORE_COLUMN]);
    }
}
