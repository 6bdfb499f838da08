package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.reference.SimulatedFeed;

@Timeout(120)
class FrameworkIT {
    private final Logger logger = Logger.getLogger("org.tailwatch");
    private final BlockingQueue<String> log = new LinkedBlockingQueue<>();

    @BeforeEach
    void captureLog() {
        logger.setFilter(record -> record.getLevel().equals(Level.INFO) || !log.add(record.getMessage()));
    }

    @AfterEach
    void releaseLog() {
        logger.setFilter(null);
    }

    @Test
    void aHostMayInstallASubsetAndAddAMeasureOfItsOwn() throws Exception {
        try (FelixHost felix = new FelixHost(FelixHost.sharingApi())) {
            felix.install(Bundles.runtimeAnd("tailwatch-bundle-engine", "tailwatch-bundle-har"));
            Engine engine = felix.service(Engine.class);
            assertThatThrownBy(() -> engine.openDirect(
                            twoStocks().set("mvar.alpha", 0.05).build()))
                    .hasMessageContaining("installed analytics: har");
            DirectBook book = engine.openDirect(twoStocks().build());
            assertThat(book.columns()).contains("har_A").doesNotContain("mvar_cutoff");

            ServiceRegistration<?> registration =
                    felix.context().registerService(AnalyticProvider.class, new Spread(), null);
            book.onBar(new Bar().set(300_000, new double[] {100, 100}), SignalListener.IGNORE);
            Reading reading = book.onBar(new Bar().set(600_000, new double[] {102, 101}), SignalListener.IGNORE);
            assertThat(reading.valueOr("spread", 0)).isCloseTo(Math.log(102.0 / 101), within(1e-15));

            registration.unregister();
            reading = book.onBar(new Bar().set(900_000, new double[] {101, 102}), SignalListener.IGNORE);
            assertThat(reading.status("spread")).isEqualTo(ValueStatus.ABSENT);
        }
    }

    @Test
    void configAdminOpensBooksAndOneWaitsForTheBundleThatOwnsItsKeys() throws Exception {
        try (FelixHost felix = new FelixHost(withConfigAdmin())) {
            felix.install(Bundles.runtimeAnd("tailwatch-bundle-engine"));
            ConfigurationAdmin admin = felix.service(ConfigurationAdmin.class);
            admin.getFactoryConfiguration("org.tailwatch.book.direct", "desk", "?")
                    .update(FrameworkUtil.asDictionary(Map.of("symbols", new String[] {"A", "B"})));
            assertThat(felix.service(DirectBook.class).name()).isEqualTo("desk");

            Configuration waiting = admin.getFactoryConfiguration("org.tailwatch.book", "fund", "?");
            waiting.update(FrameworkUtil.asDictionary(Map.of("symbols", "A,B", "mvar.window", 500)));
            assertThat(log.take()).contains("book 'fund' is not open", "mvar.window=500");
            felix.install(List.of(Bundles.jar("tailwatch-bundle-mvar")));
            RingBook fund = felix.service(RingBook.class);
            assertThat(fund.columns()).contains("mvar_cutoff");
            assertThat(felix.context().getServiceReferences(Book.class, "(name=fund)"))
                    .hasSize(1);

            waiting.delete();
            Bar bar = new Bar().set(0, new double[] {1, 1});
            while (fund.offer(bar) != OfferStatus.BOOK_CLOSED
                    && !Thread.currentThread().isInterrupted()) {
                Thread.onSpinWait();
            }
            assertThat(felix.context().getServiceReferences(Book.class, "(name=fund)"))
                    .isEmpty();
        }
    }

    @Test
    void aLimitChangedThroughConfigAdminAppliesFromTheNextBarAndKeepsTheHistory() throws Exception {
        try (FelixHost felix = new FelixHost(withConfigAdmin())) {
            felix.install(Bundles.runtimeAnd("tailwatch-bundle-engine", "tailwatch-bundle-mvar"));
            SimulatedFeed feed = new SimulatedFeed(8, 10, 1);
            Configuration configuration = felix.service(ConfigurationAdmin.class)
                    .getFactoryConfiguration("org.tailwatch.book.direct", "desk", "?");
            Map<String, String> keys = new HashMap<>(feed.book("desk", 500)
                    .set("analytics", "mvar,var")
                    .set("limit.day.metric", "var_day")
                    .set("limit.day.breach", 1e9)
                    .build()
                    .keys());
            keys.remove("multijump.bandwidth");
            configuration.update(FrameworkUtil.asDictionary(keys));
            DirectBook book = felix.service(DirectBook.class);
            IntStream.range(0, 700).forEach(bar -> book.loadHistory(feed.next()));
            assertThat(book.onBar(feed.next(), SignalListener.IGNORE).limitState("day"))
                    .isEqualTo(LimitState.OK);

            keys.put("limit.day.breach", "1");
            configuration.update(FrameworkUtil.asDictionary(keys));

            while (book.check("S0", 0).state() != LimitState.BREACH
                    && !Thread.currentThread().isInterrupted()) {
                Thread.onSpinWait();
            }
            keys.put("mvar.window", "-1");
            configuration.update(FrameworkUtil.asDictionary(keys));
            assertThat(log.take()).contains("keeps its old keys", "mvar.window=-1");
            book.close();

            List<String> kinds = new ArrayList<>();
            Reading reading = book.onBar(feed.next(), signal -> kinds.add(signal.kind()));
            assertThat(kinds).containsExactly(Signal.LIMIT_BREACH);
            assertThat(reading.sequence()).isEqualTo(701);
            assertThat(reading.status("mvar_cutoff")).isEqualTo(ValueStatus.OK);
        }
    }

    @Test
    void theEngineBundleDescribesItsKeysInMetatype() throws Exception {
        try (FelixHost felix = FelixHost.start()) {
            StringBuilder metatype = new StringBuilder();
            for (URL entry : Collections.list(Bundles.installed(felix, "org.tailwatch.engine")
                    .findEntries("OSGI-INF/metatype", "*.xml", false))) {
                try (InputStream xml = entry.openStream()) {
                    metatype.append(new String(xml.readAllBytes(), StandardCharsets.UTF_8));
                }
            }
            assertThat(metatype)
                    .contains("factoryPid=\"org.tailwatch.book\"", "factoryPid=\"org.tailwatch.book.direct\"")
                    .contains("id=\"day.roll\"", "id=\"ring.bar.bytes\"");
        }
    }

    @Test
    void stoppingTheEngineEndsItsThreadsAndAHeldBookAnswersWithAStatus() throws Exception {
        try (FelixHost felix = FelixHost.start()) {
            Engine engine = felix.service(Engine.class);
            RingBook ring = engine.openRing(twoStocks().build());
            DirectBook direct =
                    engine.openDirect(twoStocks().set("name", "direct").build());
            int fitThreads = Integer.parseInt(felix.context().getProperty("org.tailwatch.engine.fit.threads"));
            assertThat(laneThreads()).hasSize(3 + fitThreads);

            Bundles.installed(felix, "org.tailwatch.engine").stop();
            Bar bar = new Bar().set(0, new double[] {1, 1});
            assertThat(laneThreads()).isEmpty();
            assertThat(ring.offer(bar)).isEqualTo(OfferStatus.BOOK_CLOSED);
            assertThat(direct.onBar(bar, SignalListener.IGNORE).barStatus()).isEqualTo(BarStatus.BOOK_CLOSED);
        }
    }

    @Test
    void aMissingFrameworkPropertyIsPrintedAsTheLineToAdd() throws Exception {
        Map<String, String> properties = new HashMap<>(FelixHost.sharingApi());
        properties.remove(Constants.FRAMEWORK_BOOTDELEGATION);
        String cure = "org.osgi.framework.bootdelegation=jdk.internal.misc";
        // With no Log Service, Declarative Services reports the failed component on the console.
        PrintStream console = System.err;
        ByteArrayOutputStream reported = new ByteArrayOutputStream();
        System.setErr(new PrintStream(reported, true, StandardCharsets.UTF_8));
        try (FelixHost felix = new FelixHost(properties)) {
            felix.install(Bundles.runtimeAnd("tailwatch-bundle-engine"));
            assertThat(log.take()).contains(cure).doesNotContain("--add-exports");
            assertThat(laneThreads()).isEmpty();
        } finally {
            System.setErr(console);
        }
        assertThat(reported.toString(StandardCharsets.UTF_8)).contains(cure);
    }

    @Test
    void aMissingJvmFlagIsPrintedAsTheLineToAdd() throws Exception {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        PlainJavaHost.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("Add the JVM flag --add-exports=java.base/jdk.internal.misc=ALL-UNNAMED");
        assertThat(java.waitFor()).isEqualTo(1);
    }

    static final class PlainJavaHost {
        private PlainJavaHost() {}

        public static void main(String[] args) {
            EmbeddedEngine.start().close();
        }
    }

    private static final class Spread implements AnalyticProvider {
        @Override
        public String name() {
            return "spread";
        }

        @Override
        public Analytic create(AnalyticContext context) {
            Column spread = context.column("spread");
            return bar -> spread.set(bar.logReturn(0) - bar.logReturn(1));
        }
    }

    private static BookConfig.Builder twoStocks() {
        return BookConfig.builder("test").symbols("A", "B");
    }

    private static List<Thread> laneThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("tailwatch-"))
                .toList();
    }

    private static Map<String, String> withConfigAdmin() throws IOException {
        Map<String, String> properties = new HashMap<>(FelixHost.sharingApi());
        properties.merge(
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, ",org.osgi.service.cm;version=1.6.1", String::concat);
        return properties;
    }
}
