package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.host.Main;

/** Runs the command line in this JVM, and reads what it writes. */
record Cli(int exitCode, String out, String err) {
    static final Path ROOT =
            Path.of(System.getProperty("tailwatch.root")).toAbsolutePath().normalize();

    static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] texts = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        return new Cli(Main.run(texts, new PrintWriter(out), new PrintWriter(err)), out.toString(), err.toString());
    }

    /** The JSON of a command that must succeed. */
    static JsonObject json(Object... arguments) {
        Cli result =
                run(Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray());
        assertThat(result.exitCode).as(result.err).isZero();
        return JsonParser.parseString(result.out).getAsJsonObject();
    }

    /** The one line of a command that must find its input bad. */
    static String refusal(Object... arguments) {
        Cli result = run(arguments);
        assertThat(result.exitCode).as(result.err).isEqualTo(2);
        assertThat(result.err).hasLineCount(1);
        return result.err;
    }

    static Object[] join(Object[] first, Object... more) {
        return Stream.concat(Stream.of(first), Stream.of(more)).toArray();
    }

    /** Real prices and outside values are not ours to publish, so a test that needs them skips where they are absent. */
    static Path shared(String name) {
        Path file = ROOT.resolveSibling("shared").resolve(name);
        assumeTrue(Files.exists(file), "skipped: " + name + " is not in the folder 'shared' beside the checkout");
        return file;
    }

    static List<NamedCsvRecord> rows(Path csv) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(csv)) {
            return reader.stream().toList();
        }
    }

    static List<String> signalTimes(Path folder, String kind) throws IOException {
        return rows(folder.resolve("signals.csv")).stream()
                .filter(row -> row.getField("kind").equals(kind))
                .map(row -> row.getField("time"))
                .toList();
    }
}
