package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.tailwatch.host.Main;
import org.tailwatch.host.output.Times;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** Writes files, and reads them as a command would. */
abstract class ReaderTest {
    @TempDir
    Path folder;

    /** What the last reading said on stderr. */
    final StringWriter err = new StringWriter();

    /** One of those that src/test/fixtures/write_tables.py wrote. */
    static Path fixture(String name) {
        return Path.of(URI.create(requireNonNull(ReaderTest.class.getResource("/tables/" + name), name)
                .toString()));
    }

    PriceOptions options(Object... arguments) {
        err.getBuffer().setLength(0);
        Reading command = new Reading();
        new CommandLine(command)
                .setErr(new PrintWriter(err))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .parseArgs(texts(arguments));
        return command.prices;
    }

    /** Each with its time and its prices. */
    List<String> rows(Object... arguments) {
        try (PriceInput input = options(arguments).open()) {
            return Stream.generate(input.feed()::next)
                    .takeWhile(Objects::nonNull)
                    .map(row -> Times.iso(row.endTimeMs(), row.offsetSeconds()) + Arrays.toString(row.prices()))
                    .toList();
        }
    }

    List<String> symbols(Object... arguments) {
        try (PriceInput input = options(arguments).open()) {
            return input.feed().selected();
        }
    }

    JsonObject inspect(Object... arguments) {
        StringWriter out = new StringWriter();
        assertThat(run(out, arguments)).as(err::toString).isZero();
        return JsonParser.parseString(out.toString()).getAsJsonObject();
    }

    String refusal(Object... arguments) {
        assertThat(run(new StringWriter(), arguments)).isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).hasSizeLessThan(500);
        return err.toString();
    }

    /** A tilde ends a line. */
    Path write(String name, String content) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, content.replace('~', '\n'));
    }

    private int run(StringWriter out, Object... arguments) {
        err.getBuffer().setLength(0);
        return Main.run(
                Stream.concat(Stream.of("inspect", "--json"), Stream.of(texts(arguments)))
                        .toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
    }

    private static String[] texts(Object... arguments) {
        return Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
    }

    private static final class Reading {
        @Mixin
        PriceOptions prices = new PriceOptions();
    }
}
