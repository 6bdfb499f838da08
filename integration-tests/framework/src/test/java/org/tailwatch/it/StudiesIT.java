package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The study commands, on simulated prices with awkward days and on the real files. */
class StudiesIT {
    private static final String STOCKS = "data/us_stocks_5min_2023_2025.csv.gz";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"0.01, financials", "0.05, financials", "0.01, us20", "0.05, us20", "0.01, fx3", "0.05, fx3"})
    void adaptiveMvarPassesItsBacktestOnRealPrices(double alpha, String book) {
        JsonObject result = Cli.json(
                "backtest",
                Cli.shared(book.equals("fx3") ? "data/fx_5min_2017.csv.gz" : STOCKS),
                book.equals("financials")
                        ? "--symbols=AXP,GS,JPM,TRV"
                        : "--book=" + Cli.shared("books/" + book + ".properties"),
                "--alpha=" + alpha);
        assertThat(result.get("rate").getAsDouble()).isCloseTo(alpha, withinPercentage(10));
        assertThat(result.get("kupiecP").getAsDouble()).isGreaterThan(0.01);
        assertThat(result.get("independenceP").getAsDouble()).isGreaterThan(0.01);
    }

    @Test
    void theRobustModelBeatsTheBaseByATenthAndThePooledOneItsLogByMore() {
        JsonArray models = Cli.json("har-compare", Cli.shared(STOCKS), "--book", Cli.shared("books/us20.properties"))
                .getAsJsonArray("models");
        assertThat(models.asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .filter(model -> model.get("log").getAsBoolean()
                                && model.get("model").getAsString().equals("robust")))
                .singleElement()
                .satisfies(model ->
                        assertThat(model.get("qlikeRatio").getAsDouble()).isLessThan(0.9));
        assertThat(models.asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .filter(model -> model.get("model").getAsString().equals("pooled"))
                        .map(model -> model.getAsJsonObject("overall").getAsJsonObject("qlike")))
                .singleElement()
                .satisfies(qlike -> assertThat(qlike.get("ratio").getAsDouble()).isLessThan(0.72));
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "historical", "normal", "t"})
    void aBacktestAndABooksRunningFiguresAgreeWithTheFlags(String model) throws IOException {
        Path prices = prices(40, false);
        Path scores = folder.resolve("scores.csv");
        JsonObject backtest =
                Cli.json("backtest", prices, "--model", model, "--window=500", "--alpha=0.05", "--scores", scores);
        assertThat(backtest.get("rate").getAsDouble()).isCloseTo(0.05, within(0.015));
        assertThat(Cli.rows(scores).stream().filter(row -> Double.parseDouble(row.getField("score")) <= 0.05))
                .hasSize(backtest.get("exceedances").getAsInt());

        Cli.json(
                "replay",
                prices,
                "--set=mvar.model=" + model,
                "--set=mvar.window=500",
                "--set=analytics=mvar",
                "--set=mvar.alpha=0.05",
                "--out",
                folder);
        List<NamedCsvRecord> rows = Cli.rows(folder.resolve("readings.csv"));
        double rate = rows.stream()
                .map(row -> row.getField("mvar_exceeded"))
                .filter(flag -> !flag.isEmpty())
                .mapToInt(Integer::parseInt)
                .average()
                .orElseThrow();
        Cli.rows(folder.resolve("readings.csv")).stream()
                .filter(row -> row.getField("mvar_exceeded").equals("1"))
                .forEach(row -> assertThat(Double.parseDouble(row.getField("mvar_score")))
                        .isLessThanOrEqualTo(0.05));
        assertThat(Double.parseDouble(rows.get(rows.size() - 1).getField("backtest_rate")))
                .isCloseTo(rate, within(1e-9))
                .isCloseTo(0.05, within(0.015));
    }

    @Test
    void theScalingExponentOfARandomWalkIsAHalf() throws IOException {
        assertThat(Cli.json("scaling", prices(400, false), "--alpha=0.05")
                        .get("exponent")
                        .getAsDouble())
                .isCloseTo(0.5, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jumps",
                "cojumps",
                "tails",
                "scaling",
                "garch",
                "mvar --model=t",
                "backtest",
                "har --symbol=A --model=harq",
                "har-compare --first-fit=60"
            })
    void aStillDayAndAHalfDayHaveAnswersAndAShortSampleAMessage(String command) throws IOException {
        Cli awkward = Cli.run(Cli.join(command.split(" ", -1), prices(80, true), "--json"));
        assertThat(awkward.exitCode()).as(awkward.err()).isZero();
        assertThat(awkward.out()).doesNotContain("NaN", "Infinity");
        Path tiny = Files.write(
                folder.resolve("tiny.csv"), Files.readAllLines(prices(1, false)).subList(0, 2));
        assertThat(Cli.refusal(Cli.join(command.split(" ", -1), tiny))).contains("tiny.csv");
    }

    @Test
    @Slow
    void theSimulationStudyIsNearTheOutsidePrototype() {
        Map<String, Double> prototype = Map.of(
                "2 continuous h=6.5",
                4.6,
                "2 small multi-jump h=6.5",
                24.4,
                "4 big jump in 3 h=3.5",
                55.6,
                "16 big jump in 15 h=2.0",
                85.2,
                "16 jumps of varied size all CPR",
                31.2);
        Map<String, Double> ours = new HashMap<>();
        for (JsonElement element :
                Cli.json("reproduce", "--part=tables", "--days=600").getAsJsonArray("tables")) {
            JsonObject row = element.getAsJsonObject();
            ours.put(
                    row.get("instruments") + " " + row.get("scenario").getAsString() + " "
                            + row.get("test").getAsString(),
                    row.getAsJsonArray("ours").get(1).getAsDouble());
        }
        prototype.forEach((name, percent) -> assertThat(ours.get(name))
                .as(name)
                .isCloseTo(percent, within(name.contains("continuous") ? 2.0 : 5.0)));
    }

    /** Three correlated random walks. If they are awkward, day 30 stands still and day 40 is half as long. */
    private Path prices(int days, boolean awkward) throws IOException {
        Random random = new Random(1);
        double[] prices = {100, 100, 100};
        List<String> rows = new ArrayList<>(List.of("time,A,B,C"));
        for (int day = 0; day < days; day++) {
            for (int bar = 0; bar < (awkward && day == 40 ? 39 : 78); bar++) {
                double common = random.nextGaussian();
                double size = awkward && day == 30 ? 0 : 1e-3;
                Arrays.setAll(prices, i -> prices[i] * Math.exp(size * (common + random.nextGaussian())));
                rows.add(Instant.parse("2025-01-01T09:35:00Z")
                                .plus(Duration.ofDays(day).plusMinutes(5L * bar)) + "," + prices[0] + "," + prices[1]
                        + "," + prices[2]);
            }
        }
        return Files.write(folder.resolve("prices.csv"), rows);
    }
}
