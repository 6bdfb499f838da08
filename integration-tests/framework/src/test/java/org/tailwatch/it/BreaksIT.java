package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Reading;
import org.tailwatch.api.Signal;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.host.felix.FelixHost;

class BreaksIT {
    private static final int BARS_PER_DAY = 40;
    private static final String PAPER =
            "--params=g11=0.3883,g12=0.5512,g21=0.5163,g22=0.4232,qx=9.4658e-5,qy=9.4658e-5,v=9.4658e-5";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"returns, 390, 679", "up, 398, 681", "down, 390, 672", "jumps, 452, 679"})
    void theNasdaqsBreaksAreThePrototypes(String series, double first, double second) {
        Object[] command = {
            "breaks",
            Cli.shared("data/nasdaq_sp500_daily_1999_2018.csv.gz"),
            "--symbols=NASDAQ",
            "--from=2006-01-01",
            "--to=2008-12-31",
            "--series",
            series,
            "--out",
            folder.resolve("moves.csv")
        };
        JsonObject given = Cli.json(Cli.join(command, PAPER));
        JsonObject fitted = Cli.json(command);
        assertThat(indexes(given)).containsExactly(first, second);
        assertThat(indexes(fitted)).containsExactly(new double[] {first, second}, within(2.0));
        JsonObject moves = given.getAsJsonObject("moves");
        assertThat(moves.get("logLikelihood").getAsDouble())
                .isCloseTo(2005.16, within(0.005))
                .isLessThan(fitted.getAsJsonObject("moves").get("logLikelihood").getAsDouble());
        assertThat(moves.get("slope").getAsDouble()).isCloseTo(1.613, within(5e-4));
        assertThat(moves.get("meanSquaredError").getAsDouble()).isCloseTo(8.1e-7, within(5e-9));
    }

    @Test
    @Slow
    void theWatchIsQuietOnFatTailsAndQuickOnADoubling() throws Exception {
        try (FelixHost felix = FelixHost.start()) {
            Market stable = new Market(felix, "stable", 0, Map.of());
            stable.run(12 * 252, 1, 1);
            assertThat(stable.signalDays).hasSizeLessThanOrEqualTo(3);
            double[] delays = new double[15];
            for (int seed = 1; seed <= delays.length; seed++) {
                Market market = new Market(felix, "doubled" + seed, seed, Map.of());
                market.run(150, 1, 1);
                market.signalDays.clear();
                market.run(80, 2, 2);
                assertThat(market.signalDays).hasSize(1);
                delays[seed - 1] = market.signalDays.get(0) - 149;
                assertThat(market.last.valueOr("regime_days", 0)).isCloseTo(79, within(4.0));
                assertThat(market.last.valueOr("break_volatility_after", 0)
                                / market.last.valueOr("break_volatility_before", 1))
                        .isBetween(1.5, 2.7);
                assertThat(market.last.valueOr("break_side", 9)).isZero();
            }

            assertThat(StatUtils.percentile(delays, 50)).isLessThanOrEqualTo(20);
            Market halted = new Market(felix, "halted", 1, Map.of());
            halted.run(100, 1, 1);
            halted.halts = true;
            halted.run(40, 1, 1);
            assertThat(halted.last.status("move_up")).isEqualTo(ValueStatus.STALE);
            halted.halts = false;
            halted.run(40, 1, 1);
            assertThat(halted.signalDays).isEmpty();
            halted.run(40, 5, 5);
            assertThat(halted.signalDays).containsExactly(183);
            Market falling = new Market(felix, "falling", 1, Map.of());
            falling.run(150, 1, 1);
            falling.run(40, 1, 3);
            assertThat(falling.details)
                    .singleElement()
                    .asString()
                    .matches(
                            "since 1970-0[56]-\\d\\d: daily volatility \\d+ bp before and \\d+ bp after; the down side changed");
            assertThat(falling.last.valueOr("move_up", -1)).isPositive();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "historical, mvar_next_cutoff",
        "adaptive, cmvar_plain_cutoff",
        "normal, mvar_loss",
        "adaptive, har22_portfolio"
    })
    void aBookThatShortensItsWindowsChangesOnlyAfterTheBreakAndStaysReady(String model, String column)
            throws Exception {
        try (FelixHost felix = FelixHost.start()) {
            List<Market> markets = Stream.of("false", "true")
                    .map(shortens -> new Market(
                            felix,
                            shortens,
                            1,
                            Map.of(
                                    "analytics",
                                    "breaks," + (column.startsWith("har") ? "har" : "mvar"),
                                    "mvar.model",
                                    model,
                                    "mvar.refresh.bars",
                                    "500",
                                    "breaks.shorten",
                                    shortens)))
                    .toList();
            markets.forEach(market -> market.run(200, 1, 1));
            assertThat(markets.get(1).last.valueOr(column, -1))
                    .isEqualTo(markets.get(0).last.valueOr(column, -2));
            markets.forEach(market -> market.run(25, 3, 3));
            assertThat(markets.get(1).last.status(column))
                    .isEqualTo(markets.get(0).last.status(column))
                    .matches(ValueStatus::hasValue);
            double ratio =
                    markets.get(1).last.valueOr(column, 0) / markets.get(0).last.valueOr(column, 0);
            assertThat(ratio).isNotEqualTo(1).isGreaterThan(column.contains("cutoff") ? 1.0 : 0.5);
        }
    }

    @Test
    void unusableSeriesAreOneLineEach() throws IOException {
        double[] noise = new Random(1).doubles(100, -0.01, 0.01).toArray();
        Path file = folder.resolve("prices.csv");
        assertThat(Cli.refusal("breaks", SimulatedFiles.writeDaily(file, new double[100])))
                .contains("is flat");
        assertThat(Cli.refusal("breaks", SimulatedFiles.writeDaily(file, Arrays.copyOf(noise, 20))))
                .contains("too short");
        assertThat(Cli.refusal("breaks", SimulatedFiles.writeDaily(file, noise, noise)))
                .contains("singular");
        assertThat(Cli.refusal("breaks", file, "--series=up")).contains("--symbols");
    }

    private static double[] indexes(JsonObject result) {
        return result.getAsJsonArray("breaks").asList().stream()
                .mapToDouble(found -> found.getAsJsonObject().get("index").getAsDouble())
                .toArray();
    }

    /** Two instruments that share a factor, with t(5) bars. */
    private static final class Market implements SignalListener {
        final List<Integer> signalDays = new ArrayList<>();
        final List<String> details = new ArrayList<>();
        Reading last;
        boolean halts;

        private final DirectBook book;
        private final TDistribution moves;
        private final double[] prices = {100, 100};
        private int day;

        Market(FelixHost felix, String name, long seed, Map<String, String> keys) {
            BookConfig.Builder config = BookConfig.builder(name)
                    .symbols("A", "B")
                    .bar(Duration.ofMinutes(5))
                    .set("analytics", "breaks")
                    .set("fit.wait", true);
            keys.forEach(config::set);
            book = felix.context()
                    .getService(felix.context().getServiceReference(Engine.class))
                    .openDirect(config.build());
            moves = new TDistribution(new Well19937c(seed), 5);
        }

        void run(int days, double upScale, double downScale) {
            for (int end = day + days; day < end; day++) {
                for (int bar = 0; bar < BARS_PER_DAY; bar++) {
                    double common = moves.sample();
                    Arrays.setAll(
                            prices,
                            i -> prices[i]
                                    * Math.exp(
                                            3e-4 * (common > 0 ? upScale : downScale) * (2 * common + moves.sample())));
                    last = book.onBar(
                            new Bar()
                                    .set(
                                            Duration.ofDays(day)
                                                    .plusMinutes(600 + 5 * bar)
                                                    .toMillis(),
                                            new double[] {prices[0], halts ? Double.NaN : prices[1]}),
                            this);
                }
            }
        }

        @Override
        public void onSignal(Signal signal) {
            if (signal.kind().equals(Signal.REGIME_BREAK)) {
                signalDays.add((int) Duration.ofMillis(signal.endTimeMs()).toDays());
                details.add(signal.detail().toString());
            }
        }
    }
}
