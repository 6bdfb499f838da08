package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailwatch.api.selfexciting.Band;
import org.tailwatch.api.selfexciting.EuropeanOption;
import org.tailwatch.api.selfexciting.JumpFilter;
import org.tailwatch.api.selfexciting.JumpModel;
import org.tailwatch.api.selfexciting.JumpOutlook;
import org.tailwatch.api.selfexciting.LearnedDay;
import org.tailwatch.api.selfexciting.Learner;
import org.tailwatch.api.selfexciting.LearningPlan;
import org.tailwatch.api.selfexciting.OptionService;
import org.tailwatch.api.selfexciting.SelfExcitingService;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.models.numerics.SplitMix;
import org.tailwatch.models.selfexciting.JumpParameters;
import org.tailwatch.models.selfexciting.ParticleFilter;
import org.tailwatch.models.selfexciting.Particles;

class SelfExcitingIT {
    private static final LearningPlan SMALL = LearningPlan.of(JumpModel.M1).withCounts(32, 32);

    static FelixHost felix;
    static SelfExcitingService service;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        felix = FelixHost.start();
        service = felix.service(SelfExcitingService.class);
    }

    @AfterAll
    static void stop() throws Exception {
        felix.close();
    }

    @Test
    void theFilterGivesThePrototypesFiguresForTheSp500() throws IOException {
        Path days = folder.resolve("days.csv");
        JsonObject result = Cli.json(
                "selfexciting",
                "filter",
                Cli.shared("data/sp500_daily_1950_2015.csv.gz"),
                "--from=1980-01-03",
                "--to=2012-12-31",
                "--particles=16384",
                "--out",
                days);
        assertThat(result.get("logLikelihood").getAsDouble()).isCloseTo(27_227.3, within(1.5));
        assertThat(Stream.of("totalVolatility", "diffusionVolatility", "jumpVolatility")
                        .mapToDouble(
                                name -> result.getAsJsonObject("mean").get(name).getAsDouble())
                        .toArray())
                .containsExactly(new double[] {0.1635, 0.1475, 0.0677}, within(0.002));
        List<NamedCsvRecord> rows = Cli.rows(days);
        NamedCsvRecord crash = rows.stream()
                .filter(row -> row.getField("date").equals("1987-10-19"))
                .findFirst()
                .orElseThrow();
        assertThat(Double.parseDouble(crash.getField("downJump_q95"))
                        - Double.parseDouble(crash.getField("downJump_q05")))
                .isBetween(0.03, 0.1);
        double[] returns = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.getField("return")))
                .toArray();
        ParticleFilter filter = new ParticleFilter(1_024);
        assertThat(new StandardDeviation()
                        .evaluate(IntStream.range(0, 12)
                                .mapToDouble(seed -> {
                                    Particles particles = new Particles(JumpParameters.PUBLISHED, 1_024);
                                    return IntStream.range(0, returns.length)
                                            .mapToDouble(day ->
                                                    filter.step(particles, returns[day], SplitMix.stream(seed, day)))
                                            .sum();
                                })
                                .toArray()))
                .isBetween(0.1, 3.0);
    }

    @Test
    void learningRecoversKnownParameters() throws InterruptedException {
        Map<String, Double> truth = Map.of(
                "theta1", 0.06, "kappa1", 8.0, "sigma11", 0.6, "rho", -0.7, "sigma12", 0.0, "sigma2", 0.0, "omega",
                -0.1, "v", 0.2);
        Learner learner = service.learner(LearningPlan.of(JumpModel.M4).withCounts(88, 64));
        learner.learn(service.simulate(truth, 1_500, 1), 2, day -> {});
        Map<String, Band> posterior = learner.days().get(1_499).posterior();
        Map.of("theta1", 0.05, "kappa1", 12.0, "sigma11", 0.5, "rho", 0.5).forEach((name, widest) -> {
            double width = posterior.get(name).q95() - posterior.get(name).q05();
            assertThat(width).as(name).isLessThan(widest);
            assertThat(posterior.get(name).mean()).as(name).isCloseTo(truth.get(name), within(width));
        });
        assertThat(posterior.get("sigma2").q95()).isZero();
    }

    @Test
    void threadsCancellingAndResumingLeaveTheSameBits() throws Exception {
        double[] returns = service.simulate(Map.of(), 200, 1);
        Learner whole = service.learner(SMALL);
        whole.learn(returns, 1, day -> {});
        Learner broken = service.learner(SMALL);
        for (int threads = 2; broken.days().size() < returns.length; threads++) {
            Learner current = broken;
            Thread caller = Thread.currentThread();
            // It lands anywhere: in a move, in a step, or between two.
            CompletableFuture<Void> interruption = new CompletableFuture<>();
            CompletableFuture<Void> done = interruption.thenRunAsync(caller::interrupt);
            int stopAt = Math.min(current.days().size() + 30, returns.length);
            try {
                current.learn(Arrays.copyOfRange(returns, current.days().size(), returns.length), threads, day -> {
                    if (current.days().size() == stopAt) {
                        interruption.complete(null);
                    }
                });
            } catch (InterruptedException cancelled) {
                assertThat(cancelled)
                        .hasMessageContaining(
                                "cancelled after " + current.days().size());
            }
            done.join();
            Thread.interrupted();
            broken = service.resume(new ByteArrayInputStream(bytesOf(current)));
        }
        assertThat(bytesOf(broken)).isEqualTo(bytesOf(whole));
    }

    @Test
    void aCheckpointOfFormatOneOpensAndADamagedOneDoesNot() throws Exception {
        byte[] bytes;
        try (InputStream in = new GZIPInputStream(getClass().getResourceAsStream("/released/checkpoint-format-1.gz"))) {
            bytes = in.readAllBytes();
        }
        Learner learner = service.resume(new ByteArrayInputStream(bytes));
        assertThat(learner.plan()).isEqualTo(SMALL);
        assertThat(bytesOf(learner)).isEqualTo(bytes);
        learner.learn(
                new double[] {-0.01},
                1,
                day -> assertThat(day.outlook().volatility()).isBetween(0.05, 0.5));
        assertThat(learner.days()).hasSize(21);
        bytes[500]++;
        assertThatThrownBy(() -> service.resume(new ByteArrayInputStream(bytes)))
                .hasMessageContaining("damaged");
        bytes[7] = 2;
        assertThatThrownBy(() -> service.resume(new ByteArrayInputStream(bytes)))
                .hasMessageContaining("format is 2");
    }

    @Test
    @Slow
    void aLearnedPosteriorGoesOnByTheDayAndReachesABook() throws IOException {
        double[] returns = service.simulate(Map.of(), 120, 2);
        returns[100] = -0.15;
        Path prices = SimulatedFiles.writeDaily(folder.resolve("index.csv"), returns);
        Object[] learn = {"selfexciting", "learn", prices, "--particles=32", "--parameter-particles=32", "--against=m4"
        };
        JsonObject whole = Cli.json(learn);
        Cli.json(Cli.join(learn, "--checkpoint", folder, "--to=2020-03-01"));
        Path key = folder.resolve("posterior.properties");
        assertThat(Cli.json(Cli.join(learn, "--checkpoint", folder, "--book-key", key)))
                .isEqualTo(whole);
        assertThat(Cli.run(Cli.join(learn, "--checkpoint", folder, "--from=2020-02-01"))
                        .err())
                .contains("another return for 2020-02-01");
        for (boolean learned : new boolean[] {false, true}) {
            Cli.json(Cli.join(
                    new Object[] {
                        "replay",
                        prices,
                        "--out",
                        folder,
                        "--set=limit.crash.metric=selfexciting_volatility",
                        "--set=limit.crash.breach=0.35"
                    },
                    learned ? "--book=" + key : "--seed=1"));
            assertThat(Cli.rows(folder.resolve("readings.csv")).get(110).getField("selfexciting_learned"))
                    .isEqualTo(learned ? "1" : "0");
            if (!learned) {
                assertThat(Cli.signalTimes(folder, "limit_breach"))
                        .singleElement()
                        .asString()
                        .startsWith("2020-04-1");
            }
        }
    }

    @Test
    @Slow
    void priceFitsPlantedPremiaAndFindsWhatLearningAdds() throws Exception {
        double[] returns = service.simulate(Map.of(), 400, 3);
        Path prices = SimulatedFiles.writeDaily(folder.resolve("index.csv"), returns);
        Cli.json("selfexciting", "learn", prices, "--particles=64", "--parameter-particles=32", "--checkpoint", folder);
        List<LearnedDay> days;
        try (InputStream in = Files.newInputStream(folder.resolve("m1.checkpoint"))) {
            days = service.resume(in).days();
        }
        List<String> quotes = new ArrayList<>(List.of("Date,Expiry,Type,Strike,Spot,Price"));
        OptionService options = felix.service(OptionService.class);
        for (int day = 200; day < 400; day += 20) {
            for (double strike : new double[] {90, 100}) {
                LocalDate date = LocalDate.of(2020, 1, 2).plusDays(day);
                quotes.add(date + "," + date.plusDays(30) + ",put," + strike + ",100,"
                        + options.byTransform(
                                        List.of(days.get(day).outlook()),
                                        List.of(EuropeanOption.put(100, strike, 30 / 365.0, 1)),
                                        1,
                                        -5)
                                .get(0)
                                .value());
            }
        }
        JsonObject result = Cli.json(
                "selfexciting",
                "price",
                prices,
                "--checkpoint",
                folder.resolve("m1.checkpoint"),
                "--quotes",
                Files.write(folder.resolve("quotes.csv"), quotes),
                "--days=73",
                "--rate=0.05",
                "--paths=2000");
        JsonObject premia = result.getAsJsonObject("premia").getAsJsonObject("learning");
        assertThat(premia.get("jumpPremium").getAsDouble()).isCloseTo(1, within(0.02));
        assertThat(premia.get("variancePremium").getAsDouble()).isCloseTo(-5, within(0.02));
        assertThat(result.getAsJsonArray("regressions")
                        .get(0)
                        .getAsJsonObject()
                        .getAsJsonArray("coefficients")
                        .get(2)
                        .getAsDouble())
                .isCloseTo(1, within(0.01));
        assertThat(result.getAsJsonArray("prices")).hasSize(10).allSatisfy(element -> {
            JsonObject row = element.getAsJsonObject();
            assertThat(row.get("call").getAsDouble() - row.get("put").getAsDouble())
                    .isCloseTo(100 - row.get("strike").getAsDouble() * Math.exp(-0.01), within(1e-9));
        });
    }

    @Test
    void priceTakesAWholeChainWithFaultsAndJudgesOnTheDatesThatItDidNotFit() throws Exception {
        double[] returns = service.simulate(Map.of(), 30, 3);
        Path prices = SimulatedFiles.writeDaily(folder.resolve("index.csv"), returns);
        JumpFilter filter = service.filter(List.of(Map.of()), 4_096, 0.01, 1);
        List<JumpOutlook> days = Arrays.stream(returns).mapToObj(filter::step).toList();
        List<String> quotes = new ArrayList<>(List.of("date,expiry,type,strike,spot,price"));
        quotes.addAll(chain(days, 10, -6));
        quotes.addAll(chain(days, 20, -6));
        // The last date has another premium, which a fit that saw it could not ignore.
        quotes.addAll(chain(days, 29, -20));
        quotes.add("2020-01-12,2020-02-11,call,50,100,10");
        quotes.add("2021-01-12,2021-02-11,call,100,100,2");
        Path out = folder.resolve("out.csv");
        Object[] price = {
            "selfexciting",
            "price",
            prices,
            "--paths=100",
            "--quotes",
            Files.write(folder.resolve("quotes.csv"), quotes)
        };
        JsonObject result = Cli.json(Cli.join(price, "--fit-to=2020-01-25", "--out", out));
        JsonObject premia = result.getAsJsonObject("premia").getAsJsonObject("fixed");
        assertThat(premia.get("jumpPremium").getAsDouble()).isCloseTo(4, within(0.02));
        assertThat(premia.get("variancePremium").getAsDouble()).isCloseTo(-6, within(0.02));
        List<NamedCsvRecord> rows = Cli.rows(out);
        assertThat(rows.subList(quotes.size() - 3, rows.size()))
                .extracting(row -> row.getField("use"))
                .containsExactly("beyond_bounds", "no_return");
        JsonObject heldOut = overallErrors(result).get(1).getAsJsonObject();
        for (String model : List.of("fixed", "paperPremia", "heston")) {
            double meanSquare = rows.stream()
                    .filter(row -> row.getField("use").equals("held_out"))
                    .mapToDouble(row -> Double.parseDouble(row.getField(model))
                            - Double.parseDouble(row.getField("impliedVolatility")))
                    .map(error -> error * error)
                    .average()
                    .orElseThrow();
            assertThat(heldOut.getAsJsonObject("rmse").get(model).getAsDouble())
                    .isCloseTo(Math.sqrt(meanSquare), within(1e-9))
                    .isGreaterThan(0.005);
        }
        assertThat(Cli.refusal(Cli.join(price, "--to=2020-01-05"))).contains("0 of 134 can be used", "no return");
        assertThat(Cli.refusal(Cli.join(price, "--min-delta=5"))).contains("--min-delta");
    }

    @Test
    @Slow
    void aRealChainIsFittedInsideThePremiasRanges() {
        JsonObject result = Cli.json(
                "selfexciting",
                "price",
                Cli.shared("data/sp500_daily_1990_2026.csv.gz"),
                "--from=2009-01-01",
                "--to=2020-09-04",
                "--quotes",
                Cli.shared("data/spx_options_2010_2020.csv.gz"));
        assertThat(result.getAsJsonObject("premia")
                        .getAsJsonObject("fixed")
                        .get("atBound")
                        .getAsBoolean())
                .isFalse();
        JsonObject rmse = overallErrors(result).get(0).getAsJsonObject().getAsJsonObject("rmse");
        assertThat(rmse.get("fixed").getAsDouble())
                .isLessThan(rmse.get("heston").getAsDouble());
    }

    @Test
    void aFallThatMayBeASplitIsMarkedAndNotTakenForACalmDay() throws IOException {
        double[] returns = service.simulate(Map.of(), 40, 2);
        returns[30] = -0.4;
        Cli.json("replay", SimulatedFiles.writeDaily(folder.resolve("index.csv"), returns), "--out", folder);
        assertThat(Cli.rows(folder.resolve("readings.csv")).stream()
                        .filter(row -> row.getField("flags").contains("selfexciting_intensity=implausible"))
                        .map(row -> row.getField("time")))
                .singleElement()
                .asString()
                .startsWith("2020-02-01");
    }

    @Test
    void gapsAndBadParametersAreOneLineEach() throws IOException {
        Path prices = SimulatedFiles.writeDaily(folder.resolve("index.csv"), service.simulate(Map.of(), 80, 1));
        assertThat(Cli.refusal("selfexciting", "filter", prices, "--params=kappa2=1"))
                .contains("not stationary");
        List<String> rows = new ArrayList<>(Files.readAllLines(prices));
        rows.set(40, "2020-02-09,");
        assertThat(Cli.refusal("selfexciting", "filter", Files.write(prices, rows)))
                .contains("missing or halted on 2020-02-09", "--allow-gaps");
        rows.subList(10, 20).clear();
        assertThat(Cli.refusal("selfexciting", "learn", Files.write(prices, rows)))
                .contains("gap from 2020-01-09 to 2020-01-20");
        assertThat(Cli.json("selfexciting", "filter", prices, "--allow-gaps")
                        .get("observations")
                        .getAsInt())
                .isEqualTo(69);
    }

    /** Calls and puts at a rate of 3% and a dividend of 1%, neither of which the rows state. */
    private static List<String> chain(List<JumpOutlook> days, int day, double variancePremium)
            throws InterruptedException {
        OptionService options = felix.service(OptionService.class);
        LocalDate date = LocalDate.of(2020, 1, 2).plusDays(day);
        List<String> rows = new ArrayList<>();
        for (int expiry : new int[] {30, 120}) {
            double years = expiry / 365.0;
            double forward = 100 * Math.exp(0.02 * years);
            double discount = Math.exp(-0.03 * years);
            for (int strike = 95; strike <= 105; strike++) {
                double call = options.byTransform(
                                List.of(days.get(day)),
                                List.of(EuropeanOption.call(forward, strike, years, discount)),
                                4,
                                variancePremium)
                        .get(0)
                        .value();
                String dates = date + "," + date.plusDays(expiry);
                rows.add(dates + ",call," + strike + ",100," + call);
                rows.add(dates + ",put," + strike + ",100," + (call - discount * (forward - strike)));
            }
        }
        return rows;
    }

    private static JsonArray overallErrors(JsonObject result) {
        return result.getAsJsonObject("quotes").getAsJsonObject("errors").getAsJsonArray("overall");
    }

    private static byte[] bytesOf(Learner learner) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        learner.save(bytes);
        return bytes.toByteArray();
    }
}
