package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import aQute.bnd.header.Parameters;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Constants;
import org.tailwatch.host.felix.FelixHost;

/**
 * A host that was built against the released API runs on today's bundles. The API is a bundle like any other here, so
 * the test reaches the host by reflection, and works out from the prices what the host should have heard.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReleasedHostIT {
    private static final int BARS_PER_DAY = 40;
    private static final int DAYS = 10;
    private static final int BARS = DAYS * BARS_PER_DAY;
    // The host has these four built in.
    private static final int TRADE_BAR = 200;
    private static final int REOPEN_BAR = 250;
    private static final int NEW_LIMIT_BAR = 300;
    private static final double SIGNALLED_LOSS = 5_000;

    private static final long[] TIMES_MS = IntStream.range(0, BARS)
            .mapToLong(bar -> Instant.parse("2021-03-01T10:00:00Z")
                    .plus(Duration.ofDays(bar / BARS_PER_DAY).plusMinutes(5L * (bar % BARS_PER_DAY)))
                    .toEpochMilli())
            .toArray();
    private static final double[][] PRICES = simulatePrices();

    private static FelixHost felix;
    private static Object desk;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        felix = new FelixHost(Map.of(Constants.FRAMEWORK_BOOTDELEGATION, FelixHost.BOOT_DELEGATION));
        felix.install(Bundles.thirdParty());
        felix.install(List.of(Bundles.jar("tailwatch-api")));
        felix.install(Bundles.tailwatch());
        felix.install(List.of(ReleasedHost.build(folder).bundle()));
        desk = felix.context()
                .getService(felix.context().getAllServiceReferences(ReleasedHost.PACKAGE + ".Desk", null)[0]);
    }

    @AfterAll
    static void stop() throws Exception {
        felix.close();
    }

    @Test
    void theBundleImportsTheReleasedVersions() {
        Parameters imports = new Parameters(
                Bundles.installed(felix, ReleasedHost.PACKAGE).getHeaders().get(Constants.IMPORT_PACKAGE));
        assertThat(imports.entrySet())
                .map(entry -> entry.getKey() + " " + entry.getValue().getVersion())
                .containsExactlyInAnyOrder(
                        "org.tailwatch.api [1.1,2)",
                        "org.tailwatch.api.analytic [1.1,2)",
                        "org.tailwatch.api.journal [1.0,2)",
                        "org.tailwatch.api.monitor [1.0,2)");
    }

    @ParameterizedTest
    @CsvSource({"direct, 0", "ring, 77"})
    void aBookIsTradedAndWatched(String way, long requestId) throws Exception {
        Map<String, List<Object>> heard = call(way, TIMES_MS, PRICES);
        assertTheWholeRun(heard);
        assertThat(heard.get("request")).containsExactly(requestId);
        assertThat(heard.get("books")).containsExactly("desk");
        assertThat(heard.get("found")).containsExactly("A", "B", "C");
        assertThat(heard.get("counters"))
                .containsExactly((long) BARS, (long) heard.get("id").size(), 0L);
        assertThat(heard.get("latest")).containsExactly(heard.get("swing_total").get(BARS - 1));
        assertThat(heard.get("breach")).containsExactly("6000000");
    }

    @Test
    void aJournalledBookIsReopenedAndReplayed(@TempDir Path folder) throws Exception {
        Map<String, List<Object>> heard = call("journalled", TIMES_MS, PRICES, folder);
        assertTheWholeRun(heard);
        assertThat(heard.get("recovered")).containsExactly((long) REOPEN_BAR, TIMES_MS[REOPEN_BAR - 1], List.of());
        assertThat(heard.get("report"))
                .containsExactly((long) BARS, (long) heard.get("id").size(), List.of());
        assertThat(heard.get("replayed")).isEqualTo(heard.get("swing_total"));
    }

    @Test
    void aMockOfABookStillLinks() throws Exception {
        assertThat(call("mocked").get("mock")).containsExactly("mock", Map.of("B", 3e6), false);
    }

    /** Linking alone would not notice a new abstract method until something called it. */
    @Test
    void aMockOfABookLacksNoMethod() throws Exception {
        Class<?> mock = Bundles.installed(felix, ReleasedHost.PACKAGE).loadClass(ReleasedHost.PACKAGE + ".MockBook");
        assertThat(mock.getMethods()).noneMatch(method -> Modifier.isAbstract(method.getModifiers()));
    }

    private static void assertTheWholeRun(Map<String, List<Object>> heard) {
        assertThat(heard.get("sequence"))
                .isEqualTo(LongStream.range(0, BARS).boxed().toList());
        assertThat(heard.get("id"))
                .isEqualTo(LongStream.rangeClosed(1, heard.get("id").size())
                        .boxed()
                        .toList());
        assertTheHostsAnalytic(heard);
        assertTheLimit(heard);
        // Each price moves by 0.1% a bar, independently of the others.
        double deviation = 1e-3 * Math.sqrt((4e12 + 9e12 + 1e12) * BARS_PER_DAY);
        assertThat((double) heard.get("volatility_day").get(BARS - 1)).isCloseTo(deviation, within(0.25 * deviation));
    }

    private static void assertTheHostsAnalytic(Map<String, List<Object>> heard) {
        double[] profits =
                IntStream.range(0, BARS).mapToDouble(ReleasedHostIT::profit).toArray();
        double[] totals = profits.clone();
        Arrays.parallelPrefix(totals, Double::sum);
        assertThat(numbers(heard.get("swing_total"))).containsExactly(totals, within(1e-5));

        double[] days = new double[DAYS];
        IntStream.range(0, BARS).forEach(bar -> days[bar / BARS_PER_DAY] += profits[bar]);
        assertThat(numbers(heard.get("swing_day"))).containsExactly(days, within(1e-5));
        double meanSquare =
                Arrays.stream(days, 0, DAYS - 1).map(day -> day * day).sum() / (DAYS - 1);
        assertThat(numbers(heard.get("swing_typical"))[BARS - 1]).isCloseTo(Math.sqrt(meanSquare), within(1e-5));

        List<Long> lossTimesMs = new ArrayList<>();
        IntStream.range(0, BARS)
                .filter(bar -> -profits[bar] > SIGNALLED_LOSS)
                .forEach(bar -> lossTimesMs.add(TIMES_MS[bar]));
        assertThat(heard.get("swing_loss"))
                .filteredOn(Long.class::isInstance)
                .isNotEmpty()
                .isEqualTo(lossTimesMs);
    }

    /** The limit is on the host's own column, so the check passes through the analytic's trial. */
    private static void assertTheLimit(Map<String, List<Object>> heard) {
        assertThat(heard.get("check")).containsExactly("desk", "BREACH", "size", 3e6 / 2.5e6);
        assertThat(heard.get("trade")).containsExactly("ACCEPTED");
        assertThat(heard.get("gross_exposure").subList(TRADE_BAR - 1, TRADE_BAR + 1))
                .containsExactly(3.5e6, 6e6);
        assertThat(heard.get("state"))
                .isEqualTo(IntStream.range(0, BARS)
                        .mapToObj(bar -> bar >= TRADE_BAR && bar < NEW_LIMIT_BAR ? "BREACH" : "OK")
                        .toList());
        // A trade is judged at once, so its signal has the time of the bar before it.
        assertThat(heard.get("limit_breach")).containsExactly("size", TIMES_MS[TRADE_BAR - 1], 3e6);
        assertThat(heard.get("limit_clear")).containsExactly("size", TIMES_MS[NEW_LIMIT_BAR], 3e6);
    }

    private static double profit(int bar) {
        double[] positions = {2e6, bar < TRADE_BAR ? -5e5 : 3e6, 1e6};
        return bar % BARS_PER_DAY == 0
                ? 0
                : IntStream.range(0, positions.length)
                        .mapToDouble(i -> positions[i] * Math.log(PRICES[bar][i] / PRICES[bar - 1][i]))
                        .sum();
    }

    private static double[][] simulatePrices() {
        Random random = new Random(1);
        return Stream.iterate(
                        new double[] {100, 50, 20},
                        last -> Arrays.stream(last)
                                .map(price -> price * Math.exp(1e-3 * random.nextGaussian()))
                                .toArray())
                .limit(BARS)
                .toArray(double[][]::new);
    }

    private static double[] numbers(List<Object> values) {
        return values.stream().mapToDouble(Double.class::cast).toArray();
    }

    @SuppressWarnings("unchecked")
    private static Map<String, List<Object>> call(String name, Object... arguments) throws Exception {
        Method method = Stream.of(desk.getClass().getMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow();
        return (Map<String, List<Object>>) method.invoke(desk, arguments);
    }
}
