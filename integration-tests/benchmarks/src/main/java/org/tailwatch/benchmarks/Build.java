package org.tailwatch.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A checkout that Maven has built: this one, or the first release's. Each measure runs in a JVM of its own, with this
 * checkout's harness and prices and that one's engine.
 */
record Build(String name, Path root) {
    private static final String BENCHMARKS = "integration-tests/benchmarks/target";
    private static final Pattern FIGURE = Pattern.compile("([\\w.-]+)=(\\S+)");

    static Build current() {
        return new Build("now", Path.of("").toAbsolutePath());
    }

    static Build release() {
        String root = requireNonNull(System.getProperty("tailwatch.release"), "the property tailwatch.release");
        return new Build("release", Path.of(root).toAbsolutePath());
    }

    /** Runs a measure's main method, and gives what it {@linkplain Workloads#report reports}. */
    ToDoubleFunction<String> measure(Class<?> measure, Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        Path own = current().root.resolve(BENCHMARKS);
        command.addAll(List.of(
                "-cp",
                String.join(
                        File.pathSeparator,
                        own.resolve("tailwatch-benchmarks.jar").toString(),
                        own.resolve("lib/tailwatch-reference.jar").toString(),
                        root.resolve(BENCHMARKS) + "/lib/*"),
                measure.getName()));
        List<String> words = Stream.of(arguments).map(String::valueOf).toList();
        command.addAll(words);
        Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
        List<String> lines = java.inputReader().lines().toList();
        if (java.waitFor() != 0) {
            throw new IOException(measure.getSimpleName() + " failed on '" + name + "':\n" + String.join("\n", lines));
        }
        Map<String, Double> figures = new LinkedHashMap<>();
        lines.stream()
                .map(FIGURE::matcher)
                .filter(Matcher::matches)
                .forEach(figure -> figures.put(figure.group(1), Double.valueOf(figure.group(2))));
        System.err.println(name + " " + measure.getSimpleName() + words + " " + figures);
        return figure -> requireNonNull(figures.get(figure), figure);
    }

    /** The seconds that a command takes as a whole process, or the limit if it is stopped at that. */
    double timeCommand(List<String> arguments, double limitSeconds) throws IOException, InterruptedException {
        ProcessBuilder launcher = new ProcessBuilder(Stream.concat(
                                Stream.of(root.resolve("dist/src/release/bin/tailwatch")
                                        .toString()),
                                arguments.stream())
                        .toList())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        launcher.environment().put("TAILWATCH_HOME", root.resolve("dist/target").toString());
        long startNs = System.nanoTime();
        Process command = launcher.start();
        if (!command.waitFor((long) (1e3 * limitSeconds), TimeUnit.MILLISECONDS)) {
            command.destroyForcibly().waitFor();
            return limitSeconds;
        }
        if (command.exitValue() != 0) {
            throw new IOException(arguments + " failed on '" + name + "'");
        }
        return (System.nanoTime() - startNs) / 1e9;
    }
}
