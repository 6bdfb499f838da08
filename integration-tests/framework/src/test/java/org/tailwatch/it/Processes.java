package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Starts the things that need a JVM of their own. */
final class Processes {
    static final Path RELEASE_SCRIPT = Cli.ROOT.resolve("dist/src/release/bin/tailwatch");
    static final List<String> JVM_FLAGS =
            List.of(System.getProperty("tailwatch.flags").strip().split("\\s+", -1));
    static final Path JAVA_HOME = Path.of(System.getProperty("java.home"));

    record Finished(int exitCode, String output) {}

    interface Driver {
        void drive(Process process) throws IOException;
    }

    private Processes() {}

    /** The built command line, on this JDK. */
    static ProcessBuilder tailwatch(Object... arguments) {
        ProcessBuilder builder = command(
                Stream.concat(Stream.of(RELEASE_SCRIPT), Stream.of(arguments)).toArray());
        builder.environment()
                .put("TAILWATCH_HOME", Cli.ROOT.resolve("dist/target").toString());
        return builder;
    }

    static ProcessBuilder command(Object... words) {
        ProcessBuilder builder = new ProcessBuilder(Stream.of(words)
                .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
                .map(String::valueOf)
                .toList());
        builder.environment().put("JAVA_HOME", JAVA_HOME.toString());
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        return builder.redirectErrorStream(true);
    }

    static Finished run(ProcessBuilder builder) throws IOException, InterruptedException {
        return run(builder, process -> {});
    }

    /** The output goes through a file, since a read of a pipe could not be timed out. */
    static Finished run(ProcessBuilder builder, Driver driver) throws IOException, InterruptedException {
        Path output = Files.createTempFile("tailwatch", ".log");
        Process process = builder.redirectOutput(output.toFile()).start();
        try {
            driver.drive(process);
            return new Finished(process.waitFor(), Files.readString(output));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(output);
        }
    }

    /** The output of a command that must succeed. */
    static String output(ProcessBuilder builder) throws IOException, InterruptedException {
        Finished finished = run(builder);
        assertThat(finished.exitCode()).as(finished.output()).isZero();
        return finished.output();
    }
}
