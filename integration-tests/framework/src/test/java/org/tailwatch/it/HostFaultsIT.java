package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.engine.store.Patience;
import org.tailwatch.host.felix.FelixHost;

/** What a host in Felix can do to the bundles by accident. */
@Timeout(120)
class HostFaultsIT {
    private static final String KARAF_KEY = "org.apache.karaf.features.configKey";

    @TempDir
    Path folder;

    private FelixHost felix;
    private final BlockingQueue<String> log = new LinkedBlockingQueue<>();
    private final Logger logger = Logger.getLogger("org.tailwatch");
    private final Semaphore release = new Semaphore(0);
    private final Semaphore entered = new Semaphore(0);

    @BeforeEach
    void start() throws Exception {
        felix = Bundles.startSharing("org.osgi.service.cm;version=1.6.1");
        logger.setFilter(record -> record.getLevel().equals(Level.INFO) || !log.add(record.getMessage()));
    }

    @AfterEach
    void stop() throws Exception {
        release.release(99);
        logger.setFilter(null);
        felix.close();
    }

    @Test
    void aFullHeapEndsNeitherLaneAndNoPropertiesFileIsRead() throws Exception {
        Files.writeString(folder.resolve("system.properties"), "planted=true");
        assertThat(Processes.output(Processes.command(
                                Processes.JAVA_HOME.resolve("bin/java"),
                                Processes.JVM_FLAGS,
                                "-Xmx48m",
                                "-XX:TieredStopAtLevel=1",
                                "-Dtailwatch.bundles=" + FelixHost.bundleFolder(),
                                "-cp",
                                System.getProperty("java.class.path"),
                                FullHeapHost.class.getName())
                        .directory(folder.toFile())))
                .contains("after onBar: OK", "after compute: OK", "planted: null", "OutOfMemoryError");
    }

    @Test
    void aBarThatIsUnderWayWhenItsConfigurationGoesIsInTheJournal() throws Exception {
        FittingAnalytic.register(felix, () -> {}, () -> {}, this::block);
        Configuration configuration = configure(
                "book.direct",
                "symbols",
                "A",
                "analytics",
                "fitting",
                "fit.wait",
                "true",
                "journal.dir",
                folder.toString());
        DirectBook book = felix.service(DirectBook.class);
        book.onBar(day(0), SignalListener.IGNORE);
        CompletableFuture<BarStatus> status = CompletableFuture.supplyAsync(
                () -> book.onBar(day(1), SignalListener.IGNORE).barStatus());
        entered.acquire();
        configuration.delete();
        await(() -> current(Monitor.class).books().isEmpty());
        release.release(99);
        assertThat(status.get()).isEqualTo(BarStatus.ACCEPTED);
        assertThat(felix.service(JournalService.class).verify(folder).nextSequence())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEndlessFitKeepsNoBookFromClosingAndOpeningAgain(boolean waits) throws Exception {
        AtomicBoolean isFirst = new AtomicBoolean(true);
        FittingAnalytic.register(
                felix,
                () -> {},
                () -> {
                    if (isFirst.getAndSet(false)) {
                        block();
                    }
                },
                () -> {});
        Engine engine = felix.service(Engine.class);
        List<BookConfig> keys = Stream.of("stuck", "other")
                .map(name -> BookConfig.builder(name)
                        .symbols("A")
                        .set("analytics", "fitting")
                        .set("fit.wait", waits)
                        .set("journal.dir", folder.resolve(name))
                        .build())
                .toList();
        List<RingBook> books = keys.stream().map(engine::openRing).toList();
        for (RingBook book : books) {
            book.offer(day(0));
            book.offer(day(1));
        }
        entered.acquire();
        books.forEach(Book::close);
        assertThat(keys)
                .allSatisfy(config -> assertThat(
                                engine.openRing(config).journal().orElseThrow().recoveredBars())
                        .isEqualTo(2));
    }

    @Test
    void anInterruptedThreadOpensAndClosesAndKeepsItsFlag() throws Exception {
        Engine engine = felix.service(Engine.class);
        BookConfig keys = BookConfig.builder("desk")
                .symbols("A")
                .set("journal.dir", folder)
                .build();
        Thread.currentThread().interrupt();
        DirectBook book = engine.openDirect(keys);
        IntStream.range(0, 5).forEach(bar -> book.onBar(day(bar), SignalListener.IGNORE));
        book.close();
        DirectBook again = engine.openDirect(keys);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(book.journal().orElseThrow().forcedBars()).isEqualTo(5);
        assertThat(again.journal().orElseThrow().recoveredBars()).isEqualTo(5);
    }

    @Test
    void mistakesInConfigAdminStopNothingNotEvenAfterARestart() throws Exception {
        Configuration ofEngine = felix.service(ConfigurationAdmin.class).getConfiguration("org.tailwatch.engine", "?");
        Monitor first = felix.service(Monitor.class);
        ofEngine.update(dictionary("JMX", "false", KARAF_KEY, "x"));
        await(() -> felix.context().getServiceReference(Monitor.class) != null && current(Monitor.class) != first);
        Configuration ofBook = configure("book.direct", "symbols", "A", "mvar.alpha", "0.02");
        DirectBook book = felix.service(DirectBook.class);
        ofBook.update(dictionary("symbols", "A", "mvar.alpha", "lots"));
        assertThat(log.take()).contains("keeps its old keys");
        ofEngine.update(dictionary("idel", "sleep"));
        assertThat(log.take()).contains("did you mean 'idle'");
        assertThat(book.onBar(day(0), SignalListener.IGNORE).barStatus()).isEqualTo(BarStatus.ACCEPTED);

        Bundles.installed(felix, "org.tailwatch.engine").stop();
        Bundles.installed(felix, "org.tailwatch.engine").start();
        felix.service(DirectBook.class);
        assertThat(felix.service(Monitor.class).keys("desk").keys()).containsEntry("mvar.alpha", "0.02");
        assertThat(ManagementFactory.getPlatformMBeanServer().queryNames(new ObjectName("org.tailwatch:*"), null))
                .isEmpty();
    }

    @Test
    void keysHaveNoCaseAndTakeWhatFormsAndInstallersGive() throws Exception {
        configure(
                "book.direct",
                "Symbols",
                new String[] {"Aa", "B"},
                "MVAR.alpha",
                new double[] {0.02},
                "mvar.window",
                new double[] {500},
                "POSITION.aa",
                new long[] {7},
                "Limit.Big.Metric",
                "gross_exposure",
                "limit.Big.BREACH",
                5,
                "market",
                "",
                "analytics",
                " ",
                KARAF_KEY,
                "x");
        DirectBook book = felix.service(DirectBook.class);
        assertThat(book.position("Aa")).isEqualTo(7);
        assertThat(book.columns()).contains("limit_Big_state", "mvar_cutoff");
        assertThat(log).isEmpty();
    }

    /** The first key changes in place, and the second needs a new book. */
    @ParameterizedTest
    @CsvSource({"mvar.alpha,0.02", "zone,Asia/Tokyo"})
    void aChangeOfKeysKeepsTheHostsPositions(String key, String value) throws Exception {
        Object[] keys = {"symbols", "A,B", "limit.size.metric", "gross_exposure", "limit.size.breach", "5e6"};
        Configuration configuration = configure("book.direct", keys);
        DirectBook book = felix.service(DirectBook.class);
        book.setPosition("A", 1e7);
        book.setQuantity(0, "B", 3);
        configuration.update(dictionary(Cli.join(keys, key, value)));
        await(() -> hasKey(key));
        DirectBook next = felix.service(DirectBook.class);
        assertThat(next.onBar(new Bar().set(0, new double[] {1, 1}), SignalListener.IGNORE)
                        .limitState("size"))
                .isEqualTo(LimitState.BREACH);
        assertThat(next.positions()).isEqualTo(Map.of("A", 1e7, "B", 3.0));
    }

    @Test
    void aConfiguredStandbyHoldsUpNoOtherBookAndAppearsWhenItTakesOver() throws Exception {
        try (EmbeddedEngine primary = EmbeddedEngine.start()) {
            DirectBook first = primary.openDirect(BookConfig.builder("desk")
                    .symbols("A")
                    .set("analytics", "var")
                    .set("journal.dir", folder)
                    .build());
            first.onBar(day(0), SignalListener.IGNORE);
            configure(
                    "book.direct",
                    "symbols",
                    "A",
                    "analytics",
                    "var",
                    "journal.dir",
                    folder.toString(),
                    "journal.standby",
                    true);
            configure("book", "symbols", "A", "name", "other");
            felix.service(RingBook.class);
            first.onBar(day(1), SignalListener.IGNORE);
            assertThat(felix.context().getServiceReference(DirectBook.class)).isNull();
        }
        assertThat(felix.service(DirectBook.class).journal().orElseThrow().recoveredBars())
                .isEqualTo(2);
    }

    private boolean hasKey(String key) {
        try {
            return current(Monitor.class).keys("desk").keys().containsKey(key);
        } catch (ConfigException betweenTheTwoBooks) {
            return false;
        }
    }

    private <T> T current(Class<T> type) {
        return felix.context().getService(felix.context().getServiceReference(type));
    }

    private void block() {
        entered.release();
        release.acquireUninterruptibly();
    }

    private Configuration configure(String factory, Object... keys) throws Exception {
        Configuration configuration = felix.service(ConfigurationAdmin.class)
                .getFactoryConfiguration("org.tailwatch." + factory, "desk", "?");
        configuration.update(dictionary(keys));
        return configuration;
    }

    private static Dictionary<String, Object> dictionary(Object... keys) {
        return FrameworkUtil.asDictionary(IntStream.range(0, keys.length / 2)
                .boxed()
                .collect(Collectors.toMap(k -> (String) keys[2 * k], k -> keys[2 * k + 1])));
    }

    private static void await(BooleanSupplier condition) {
        assertThat(Patience.await(condition, 30_000)).isTrue();
    }

    static Bar day(int number) {
        return new Bar().set(TimeUnit.DAYS.toMillis(number) + 3_600_000, new double[] {100 + number % 3});
    }
}
