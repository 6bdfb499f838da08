package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.tailwatch.analytics.breaks.BreaksProvider;
import org.tailwatch.analytics.har.HarProvider;
import org.tailwatch.analytics.multijump.MultiJumpProvider;
import org.tailwatch.analytics.mvar.MvarProvider;
import org.tailwatch.analytics.mvar.VarProvider;
import org.tailwatch.analytics.selfexciting.SelfExcitingProvider;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.engine.EmbeddedEngine;

/** An engine with every analytic and no framework, a simulated market, and the latest of what each book has said. */
@Timeout(120)
public abstract class Desk implements ReadingListener {
    protected static final int BARS_PER_DAY = 26;
    /** Enough for CMVaR and for every horizon of HAR. */
    protected static final int WARM_BARS = 125 * BARS_PER_DAY + 7;

    protected static final int ALL_BARS = WARM_BARS + 10 * BARS_PER_DAY;
    protected static final int JUMP_BAR = WARM_BARS + 3 * BARS_PER_DAY;
    protected static final List<String> SYMBOLS = List.of("A", "B", "C", "D", "E", "F", "NEW", "INDEX");

    private static final long BAR_MS = Duration.ofMinutes(15).toMillis();
    private static final long FIRST_BAR_MS =
            Instant.parse("2025-01-01T09:45:00Z").toEpochMilli();
    private static final double[][] PRICES = simulate();

    /** A number with its status. */
    public record Figure(ValueStatus status, double value) {}

    protected final Map<String, Map<String, Figure>> readings = new HashMap<>();
    protected final Map<String, Map<String, Figure>> days = new HashMap<>();
    protected final List<String> signals = new ArrayList<>();
    protected final Map<String, Map<String, Double>> targets = new HashMap<>();
    protected final Map<String, String> formerSymbols = new HashMap<>();
    protected EmbeddedEngine engine;

    @BeforeEach
    void start() {
        engine = EmbeddedEngine.start(
                Map.of("jmx", false),
                List.of(
                        new MvarProvider(),
                        new VarProvider(),
                        new HarProvider(),
                        new MultiJumpProvider(),
                        new BreaksProvider(),
                        new SelfExcitingProvider()));
    }

    @AfterEach
    void stop() {
        assertThat(engine.monitor().counter(Counter.ERRORS)).isZero();
        engine.close();
    }

    /** Six instruments in two sectors, and their proxy. A key with no value is removed. */
    protected static BookConfig market(String name, String... keys) {
        return keys(
                name,
                Stream.concat(
                                Stream.of(
                                        "symbols=A,B,C,D,E,F",
                                        "market=INDEX",
                                        "sector.x=A,B,C",
                                        "sector.y=D,E,F",
                                        "zone=UTC",
                                        "bar=PT15M",
                                        "fit.wait=true",
                                        "multijump.bandwidth=2",
                                        "selfexciting.particles=64",
                                        "mvar.window=2400",
                                        "reallocate.cost.bp=0"),
                                Stream.of(keys))
                        .toArray(String[]::new));
    }

    protected static BookConfig keys(String name, String... keys) {
        Map<String, String> all = new HashMap<>(Map.of("name", name));
        for (String key : keys) {
            String[] parts = key.split("=", 2);
            all.compute(parts[0], (unused, old) -> parts.length == 1 ? null : parts[1]);
        }
        return BookConfig.of(all);
    }

    protected static long timeOf(int bar) {
        return FIRST_BAR_MS + Duration.ofDays(bar / BARS_PER_DAY).toMillis() + bar % BARS_PER_DAY * BAR_MS;
    }

    protected static double price(String symbol, int bar) {
        return PRICES[bar][SYMBOLS.indexOf(symbol)];
    }

    protected static double logReturn(String symbol, int bar) {
        return Math.log(price(symbol, bar) / price(symbol, bar - 1));
    }

    protected static double growth(String symbol, int bar) {
        return price(symbol, bar) / price(symbol, bar - 1) - 1;
    }

    protected Bar bar(int bar, List<String> symbols) {
        return new Bar()
                .set(
                        timeOf(bar),
                        symbols.stream()
                                .mapToDouble(symbol -> price(formerSymbols.getOrDefault(symbol, symbol), bar))
                                .toArray());
    }

    /** Gives each universe the bars from one number up to another. */
    protected void feed(int from, int to, DirectUniverse... universes) {
        for (int bar = from; bar < to; bar++) {
            for (DirectUniverse universe : universes) {
                assertThat(universe.onBar(bar(bar, universe.priceSymbols()), this))
                        .isEqualTo(BarStatus.ACCEPTED);
            }
        }
    }

    /** The same, but it keeps only the last bar's readings, which is much quicker. */
    protected void warm(int from, int to, DirectUniverse... universes) {
        for (DirectUniverse universe : universes) {
            IntStream.range(from, to - 1).forEach(bar -> universe.loadHistory(bar(bar, universe.priceSymbols())));
        }
        feed(to - 1, to, universes);
    }

    protected double value(String book, String column) {
        Figure figure = readings.get(book).get(column);
        assertThat(figure.status().hasValue())
                .as(column + " of " + book + " is " + figure.status())
                .isTrue();
        return figure.value();
    }

    protected ValueStatus status(String book, String column) {
        return readings.get(book).get(column).status();
    }

    /** Compares the first one's columns that match the pattern, of the last bar and the last day. */
    protected void assertSame(String book, String other, String pattern, double tolerance) {
        int compared = 0;
        for (Map<String, Map<String, Figure>> kind : List.of(readings, days)) {
            for (Map.Entry<String, Figure> entry :
                    kind.getOrDefault(book, Map.of()).entrySet()) {
                if (entry.getKey().matches(pattern) && kind.containsKey(other)) {
                    Figure expected = kind.get(other).get(entry.getKey());
                    assertThat(expected).as(entry.getKey()).isNotNull();
                    assertThat(entry.getValue().status()).as(entry.getKey()).isEqualTo(expected.status());
                    assertThat(entry.getValue().value())
                            .as(entry.getKey())
                            .isCloseTo(expected.value(), within(tolerance * Math.abs(expected.value())));
                    compared += expected.status().hasValue() ? 1 : 0;
                }
            }
        }
        assertThat(compared).as("columns like " + pattern + " with a number").isPositive();
    }

    @Override
    public void onReading(Reading reading) {
        readings.put(reading.book(), copyOf(reading));
    }

    @Override
    public void onDay(Reading day) {
        days.put(day.book(), copyOf(day));
    }

    @Override
    public void onSignal(Signal signal) {
        signals.add(signal.book() + " " + signal.kind());
        for (int i = 0; i < signal.targetCount(); i++) {
            targets.computeIfAbsent(signal.book(), unused -> new HashMap<>())
                    .put(signal.targetSymbol(i), signal.target(i));
        }
    }

    private static Map<String, Figure> copyOf(Reading reading) {
        Map<String, Figure> copy = new LinkedHashMap<>();
        reading.columns()
                .forEach(column -> copy.put(column, new Figure(reading.status(column), reading.valueOr(column, 0))));
        return copy;
    }

    /** One factor with a volatility that wanders, a few missing prices, and a multi-jump on the warm market. */
    private static double[][] simulate() {
        Random random = new Random(7);
        double[][] prices = new double[ALL_BARS][SYMBOLS.size()];
        double[] logPrices = new double[SYMBOLS.size()];
        double logVolatility = 0;
        for (int bar = 0; bar < ALL_BARS; bar++) {
            logVolatility = 0.995 * logVolatility + 0.03 * random.nextGaussian();
            double common = bar == JUMP_BAR ? -25 : random.nextGaussian();
            for (int i = 0; i < logPrices.length; i++) {
                double own = SYMBOLS.get(i).equals("INDEX") ? 0.2 : 0.8;
                logPrices[i] += 0.002 * Math.exp(logVolatility) * (0.7 * common + own * random.nextGaussian());
                prices[bar][i] =
                        i == 2 && bar % 500 >= 100 && bar % 500 < 103 ? Double.NaN : 100 * Math.exp(logPrices[i]);
            }
        }
        return prices;
    }
}
