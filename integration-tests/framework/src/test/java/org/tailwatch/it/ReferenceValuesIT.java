package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.tailwatch.api.mvar.ParametricMvarService;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.models.numerics.SeeminglyUnrelated;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.simulation.CorrelatedNormals;

/** The commands against values computed with NumPy and R. */
class ReferenceValuesIT {
    private static final double ONE_IN_A_MILLION_PERCENT = 1e-4;
    private static final double DEPENDENCE_TOLERANCE = 1e-3;

    @TestFactory
    Stream<DynamicTest> historicalMvar() throws IOException {
        return cases("mvar-historical.json", expected -> {
            JsonObject actual = Cli.json(
                    "mvar",
                    data(expected),
                    "--symbols=" + list(expected, "symbols"),
                    "--direction=" + list(expected, "direction"),
                    "--given=" + list(expected, "given"),
                    "--alpha=" + expected.get("alpha"));
            Stream.of("observations", "mvar", "conditionalMvar", "cmvar")
                    .forEach(name -> assertClose(name, actual.get(name), expected.get(name)));
            assertThat(actual.get("dependence").getAsDouble())
                    .isCloseTo(expected.get("dependence").getAsDouble(), within(DEPENDENCE_TOLERANCE));
        });
    }

    @TestFactory
    Stream<DynamicTest> seeminglyUnrelatedRegressions() throws IOException {
        return cases("sur.json", expected -> {
            List<JsonObject> fullDays = Cli.json(
                            "jumps", data(expected), "--symbols=" + list(expected, "symbols"), "--bandwidth=2")
                    .getAsJsonArray("days")
                    .asList()
                    .stream()
                    .map(JsonElement::getAsJsonObject)
                    .filter(day -> day.get("returns").getAsInt() == 77)
                    .toList();
            List<SeeminglyUnrelated.Equation> equations = new ArrayList<>();
            for (JsonElement symbol : expected.getAsJsonArray("symbols")) {
                double[] logs = fullDays.stream()
                        .map(day -> day.getAsJsonObject("symbols").getAsJsonObject(symbol.getAsString()))
                        .mapToDouble(measures -> Math.log(measures.get("rv").getAsDouble()))
                        .toArray();
                double[][] columns = IntStream.of(0, 1, 5, 22)
                        .mapToObj(lags -> IntStream.range(22, logs.length)
                                .mapToDouble(t -> lags == 0 ? 1 : StatUtils.mean(logs, t - lags, lags))
                                .toArray())
                        .toArray(double[][]::new);
                equations.add(new SeeminglyUnrelated.Equation(columns, Arrays.copyOfRange(logs, 22, logs.length)));
            }
            assertClose(
                    "coefficients",
                    new Gson().toJsonTree(new SeeminglyUnrelated(equations).coefficients()),
                    expected.get("coefficients"));
        });
    }

    @Test
    void parametricMvar() throws Exception {
        JsonArray cases = casesOf("mvar-parametric.json");
        try (FelixHost felix = FelixHost.start()) {
            for (JsonElement element : cases) {
                JsonObject expected = element.getAsJsonObject();
                int size = expected.get("dimensions").getAsInt();
                double freedom = expected.get("df").getAsDouble();
                // The reference is in units of a t's scale, and ours in its deviation.
                double deviation = freedom == 0 ? 1 : Math.sqrt(freedom / (freedom - 2));
                RealMatrix covariance = CorrelatedNormals.equal(
                        size, expected.get("correlation").getAsDouble());
                assertThat(deviation
                                * felix.service(ParametricMvarService.class)
                                        .of(covariance.getData(), freedom == 0 ? Double.POSITIVE_INFINITY : freedom)
                                        .mvar(
                                                Vectors.filled(size, -1),
                                                expected.get("alpha").getAsDouble()))
                        .as(expected.toString())
                        .isCloseTo(expected.get("mvar").getAsDouble(), within(2e-3));
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> garch() throws IOException {
        return cases("garch.json", expected -> {
            JsonObject result = Cli.json(
                    "garch",
                    data(expected),
                    "--from",
                    expected.get("from").getAsString(),
                    "--to",
                    expected.get("to").getAsString(),
                    "--errors",
                    expected.get("errors").getAsString());
            JsonObject actual = result.getAsJsonObject("symbols")
                    .asMap()
                    .values()
                    .iterator()
                    .next()
                    .getAsJsonObject();
            assertThat(result.get("observations")).isEqualTo(expected.get("observations"));
            assertThat(actual.get("logLikelihood").getAsDouble())
                    .isCloseTo(expected.get("logLikelihood").getAsDouble(), within(0.01));
            Stream.of("mu", "omega", "alpha1", "beta1", "shape")
                    .filter(expected::has)
                    .forEach(name -> assertThat(actual.get(name).getAsDouble())
                            .as(name)
                            .isCloseTo(expected.get(name).getAsDouble(), withinPercentage(1)));
        });
    }

    @TestFactory
    Stream<DynamicTest> breaks() throws IOException {
        return cases("breaks.json", expected -> {
            JsonArray actual = Cli.json(
                            "breaks",
                            data(expected),
                            "--symbols",
                            expected.get("symbol").getAsString(),
                            "--from",
                            expected.get("from").getAsString(),
                            "--to",
                            expected.get("to").getAsString(),
                            "--critical",
                            expected.get("critical"))
                    .getAsJsonArray("breaks");
            assertThat(actual).hasSameSizeAs(expected.getAsJsonArray("breaks"));
            for (int i = 0; i < actual.size(); i++) {
                JsonObject found = actual.get(i).getAsJsonObject();
                JsonObject known = expected.getAsJsonArray("breaks").get(i).getAsJsonObject();
                Stream.of("index", "date")
                        .forEach(name -> assertThat(found.get(name)).isEqualTo(known.get(name)));
                assertClose("statistic", found.get("statistic"), known.get("statistic"));
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> har() throws IOException {
        return cases("har.json", expected -> {
            if (expected.has("column")) {
                assertHarOfDailyVariances(expected);
                return;
            }
            JsonObject actual = Cli.json(
                    "har",
                    data(expected),
                    "--symbol=" + expected.get("symbol").getAsString(),
                    "--sector=" + list(expected, "sector"),
                    "--market=" + expected.get("market").getAsString(),
                    "--model=" + expected.get("model").getAsString(),
                    "--horizon=" + expected.get("horizon"),
                    "--log=" + expected.get("log"));
            Stream.of("observations", "coefficients", "standardErrors", "rSquared", "forecast")
                    .forEach(name -> assertClose(name, actual.get(name), expected.get(name)));
        });
    }

    @TestFactory
    Stream<DynamicTest> realizedMeasuresAndTheMultiJumpTest(@TempDir Path folder) throws IOException {
        return cases("realized.json", expected -> {
            String date = expected.get("day").getAsString();
            JsonObject day = Cli.json(
                            "jumps",
                            withGapsFilled(data(expected), date, folder),
                            "--symbols=" + list(expected, "symbols"),
                            "--bandwidth=" + expected.get("bandwidth"))
                    .getAsJsonArray("days")
                    .get(0)
                    .getAsJsonObject();
            Stream.of("returns", "noncentrality").forEach(name -> assertClose(name, day.get(name), expected.get(name)));
            for (String name : List.of(
                    "rv",
                    "bv",
                    "tbv",
                    "bns",
                    "cpr",
                    "srv",
                    "srvJoint",
                    "sq",
                    "tp",
                    "abd",
                    "localVarianceOfFirstReturn")) {
                JsonArray bySymbol = new JsonArray();
                day.getAsJsonObject("symbols")
                        .asMap()
                        .values()
                        .forEach(of -> bySymbol.add(of.getAsJsonObject().get(name)));
                assertClose(name, bySymbol, expected.get(name));
            }
        });
    }

    /**
     * The reference takes a missing price for an unchanged one, which hides any multi-jump on that bar. We leave the
     * instrument out of the bar instead, so the same inputs need the gaps filled.
     */
    private static Path withGapsFilled(Path prices, String date, Path folder) throws IOException {
        List<String> lines = new ArrayList<>();
        try (CsvReader<CsvRecord> rows =
                CsvReader.builder().ofCsvRecord(new GZIPInputStream(Files.newInputStream(prices)))) {
            Map<Integer, String> last = new TreeMap<>();
            for (CsvRecord row : rows) {
                IntStream.range(0, row.getFieldCount())
                        .filter(i -> !row.getField(i).isEmpty())
                        .forEach(i -> last.put(i, row.getField(i)));
                if (lines.isEmpty() || row.getField(0).startsWith(date)) {
                    lines.add(String.join(",", last.values()));
                }
            }
        }
        return Files.write(folder.resolve(date + ".csv"), lines);
    }

    private static void assertHarOfDailyVariances(JsonObject expected) {
        JsonObject actual = Cli.json(
                "har",
                data(expected),
                "--variances",
                "--model=base",
                "--symbol=" + expected.get("column").getAsString());
        Stream.of("coefficients", "forecast").forEach(name -> assertClose(name, actual.get(name), expected.get(name)));
    }

    private static Stream<DynamicTest> cases(String file, ThrowingConsumer<JsonObject> check) throws IOException {
        JsonArray cases = casesOf(file);
        return IntStream.range(0, cases.size())
                .mapToObj(i -> DynamicTest.dynamicTest(
                        file + " " + i, () -> check.accept(cases.get(i).getAsJsonObject())));
    }

    private static JsonArray casesOf(String file) throws IOException {
        return JsonParser.parseString(Files.readString(Cli.shared("reference/" + file)))
                .getAsJsonObject()
                .getAsJsonArray("cases");
    }

    private static Path data(JsonObject expected) {
        return Cli.shared("data/" + expected.get("file").getAsString());
    }

    private static String list(JsonObject expected, String name) {
        return expected.getAsJsonArray(name).asList().stream()
                .map(JsonElement::getAsString)
                .collect(Collectors.joining(","));
    }

    private static void assertClose(String name, JsonElement actual, JsonElement expected) {
        if (!expected.isJsonArray()) {
            assertThat(actual.getAsDouble())
                    .as(name)
                    .isCloseTo(expected.getAsDouble(), withinPercentage(ONE_IN_A_MILLION_PERCENT));
            return;
        }
        assertThat(actual.getAsJsonArray()).as(name).hasSameSizeAs(expected.getAsJsonArray());
        for (int i = 0; i < expected.getAsJsonArray().size(); i++) {
            assertClose(
                    name + " " + i,
                    actual.getAsJsonArray().get(i),
                    expected.getAsJsonArray().get(i));
        }
    }
}
