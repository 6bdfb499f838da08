package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.api.mvar.MvarService;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.reference.SimulatedFeed;

@Timeout(300)
class LifeCycleIT {
    private static final int CYCLES = 20;

    @TempDir
    Path folder;

    @Test
    void anAnalyticIsStoppedAndUpdatedWhileBarsFlow() throws Exception {
        SimulatedFeed feed = new SimulatedFeed(8, 300, 1);
        try (FelixHost felix = FelixHost.start()) {
            Engine engine = felix.service(Engine.class);
            RingBook book = engine.openRing(feed.book("desk", 1_000)
                    .set("history.bars", 6_000)
                    .set("fit.wait", true)
                    .set("journal.dir", folder)
                    .build());
            IntStream.range(0, 6_000).forEach(bar -> book.loadHistory(feed.next()));
            Watcher watcher = new Watcher();
            AtomicBoolean flowing = new AtomicBoolean(true);
            CompletableFuture<Long> offered = CompletableFuture.supplyAsync(() -> {
                long bars = 0;
                for (; flowing.get(); bars++) {
                    assertThat(book.offer(feed.next())).isEqualTo(OfferStatus.QUEUED);
                    while (watcher.readings.get() <= bars) {
                        engine.poll(watcher, 10);
                    }
                }
                return bars;
            });
            Bundle har = Bundles.installed(felix, "org.tailwatch.har");
            watcher.await(true, offered);
            har.stop();
            watcher.await(false, offered);
            har.start();
            watcher.await(true, offered);
            har.update();
            refresh(felix);
            watcher.await(true, offered);
            flowing.set(false);

            assertThat(offered.get()).isEqualTo(watcher.readings.get());
            assertThat(watcher.problems).isEmpty();
            assertThat(felix.service(Monitor.class).counter(Counter.ERRORS)).isZero();
            assertThat(felix.service(JournalService.class).verify(folder).differences())
                    .isEmpty();
        }
    }

    @Test
    @Slow
    void twentyCyclesOfEveryBundleLeaveNoThreadOrClassLoader() throws Exception {
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        try (FelixHost felix = new FelixHost(FelixHost.sharingApi())) {
            felix.install(Bundles.thirdParty());
            refresh(felix);
            Set<Thread> before = Thread.getAllStackTraces().keySet();
            SimulatedFeed feed = new SimulatedFeed(8, 50, 1);
            for (int cycle = 0; cycle < CYCLES; cycle++) {
                felix.install(Bundles.tailwatch());
                work(felix, feed, cycle);
                uninstall(felix, name -> true, loaders);
            }
            assertThat(Thread.getAllStackTraces().keySet())
                    .filteredOn(thread -> !before.contains(thread))
                    .extracting(Thread::getName)
                    .allMatch(name -> name.matches("(Felix|SCR|CM ).*"));
            assertThat(ManagementFactory.getPlatformMBeanServer().queryNames(new ObjectName("org.tailwatch:*"), null))
                    .isEmpty();
            assertCollected(loaders, CYCLES * Bundles.tailwatch().size());
            Path maps = Path.of("/proc/self/maps");
            assertThat(Files.exists(maps) ? Files.readString(maps) : "").doesNotContain(folder.toString());
        }
    }

    @Test
    void anOpenBookKeepsNoClassLoaderOfTheAnalyticsAndJournalsThatLeftIt() throws Exception {
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        SimulatedFeed feed = new SimulatedFeed(8, 50, 1);
        try (FelixHost felix = FelixHost.start()) {
            DirectBook book = felix.service(Engine.class)
                    .openDirect(feed.book("desk", 200)
                            .set("history.bars", 200)
                            .set("journal.dir", folder)
                            .build());
            for (int cycle = 0; cycle < CYCLES; cycle++) {
                IntStream.range(0, 100)
                        .forEach(bar -> assertThat(book.onBar(feed.next(), SignalListener.IGNORE)
                                        .barStatus())
                                .isEqualTo(BarStatus.ACCEPTED));
                uninstall(felix, name -> name.matches(".*\\.(mvar|multijump|journal)"), loaders);
                if (cycle < CYCLES - 1) {
                    felix.install(Stream.of("mvar", "multijump", "journal")
                            .map(name -> Bundles.jar("tailwatch-bundle-" + name))
                            .toList());
                }
            }
            assertCollected(loaders, 3 * CYCLES);
            assertThat(book.journal().orElseThrow().forcedBars()).isEqualTo(100 * CYCLES);
        }
    }

    @Test
    void aFrameworkThatShutsDownWhileBarsFlowLosesNoAnalytic() throws Exception {
        SimulatedFeed feed = new SimulatedFeed(8, 50, 1);
        BookConfig config = feed.book("desk", 200).set("journal.dir", folder).build();
        try (FelixHost felix = FelixHost.start()) {
            DirectBook book = felix.service(Engine.class).openDirect(config);
            book.onBar(feed.next(), SignalListener.IGNORE);
            felix.context().addBundleListener((SynchronousBundleListener)
                    event -> book.onBar(feed.next(), SignalListener.IGNORE));
        }
        try (FelixHost felix = FelixHost.start()) {
            BookJournal journal =
                    felix.service(Engine.class).openDirect(config).journal().orElseThrow();
            assertThat(journal.recoveredBars()).isGreaterThan(1);
            assertThat(journal.recoveryNotes()).isEmpty();
        }
    }

    @Test
    void theJournalBundleCanBeStoppedAndStartedWithTheSameClasses() throws Exception {
        SimulatedFeed feed = new SimulatedFeed(8, 5, 1);
        try (FelixHost felix = FelixHost.start()) {
            DirectBook book = felix.service(Engine.class)
                    .openDirect(
                            feed.book("desk", 200).set("journal.dir", folder).build());
            Bundle journal = Bundles.installed(felix, "org.tailwatch.journal");
            for (int cycle = 0; cycle < 3; cycle++) {
                Bar bar = feed.next();
                journal.stop();
                assertThat(book.onBar(bar, SignalListener.IGNORE).barStatus()).isEqualTo(BarStatus.JOURNAL_FAILED);
                journal.start();
                assertThat(book.onBar(bar, SignalListener.IGNORE).barStatus()).isEqualTo(BarStatus.ACCEPTED);
            }
            assertThat(felix.service(JournalService.class).verify(folder).nextSequence())
                    .isEqualTo(3);
        }
    }

    @Test
    void whatAHostStillHoldsOfUninstalledBundlesAnswersWithAStatus() throws Exception {
        SimulatedFeed feed = new SimulatedFeed(8, 5, 1);
        try (FelixHost felix = FelixHost.start()) {
            Engine engine = felix.service(Engine.class);
            Monitor monitor = felix.service(Monitor.class);
            JournalService journals = felix.service(JournalService.class);
            MvarService mvar = felix.service(MvarService.class);
            RingBook ring = engine.openRing(
                    feed.book("ring", 200).set("journal.dir", folder).build());
            DirectBook direct = engine.openDirect(feed.book("direct", 200).build());
            Bar bar = feed.next();
            ring.offer(bar);
            Bundles.installed(felix, "org.tailwatch.mvar").stop();
            assertThat(mvar.historical(new double[][] {{-1, 0, 1}}, new double[] {-1}, 0.3))
                    .isEqualTo(1);
            uninstall(felix, name -> true, new ArrayList<>());

            Transcript transcript = new Transcript();
            engine.poll(transcript, 10);
            assertThat(transcript.take()).singleElement().asString().startsWith("bar 0 ");
            assertThat(List.of(ring.offer(bar), ring.offerDayClose())).containsOnly(OfferStatus.BOOK_CLOSED);
            assertThat(List.of(
                            ring.setPosition("S0", 1),
                            ring.offerCheck(1, "S0", 1),
                            direct.setPosition("S0", 1),
                            direct.check("S0", 1).status()))
                    .containsOnly(PositionStatus.BOOK_CLOSED);
            Reading reading = direct.onBar(bar, transcript);
            assertThat(List.of(reading.barStatus(), ring.loadHistory(bar))).containsOnly(BarStatus.BOOK_CLOSED);
            assertThat(reading.limitState("none")).isEqualTo(LimitState.UNKNOWN);
            direct.closeDay(transcript);
            direct.setLimits(BookConfig.builder("direct")
                    .set("limit.x.metric", "pnl")
                    .set("limit.x.breach", 1)
                    .build());
            assertThat(ring.journal().orElseThrow().fault()).isPresent();
            assertThat(monitor.books()).isEmpty();
            assertThat(monitor.counter(Counter.BAR_RING_BYTES)).isZero();
            assertThatThrownBy(() -> engine.openDirect(feed.book("late", 200).build()))
                    .hasMessage("the engine has stopped");
            assertThatThrownBy(() -> engine.book("ring")).isInstanceOf(ConfigException.class);
            assertThatThrownBy(() -> journals.verify(folder)).isInstanceOf(JournalException.class);
        }
    }

    /** It leaves the books open, as a careless host would. */
    private void work(FelixHost felix, SimulatedFeed feed, int cycle) {
        BundleContext context = felix.context();
        Engine engine = context.getService(context.getServiceReference(Engine.class));
        RingBook ring = engine.openRing(feed.book("ring", 200)
                .set("history.bars", 200)
                .set("journal.dir", folder)
                .set("journal.snapshot.bars", 50)
                .build());
        DirectBook direct = engine.openDirect(feed.book("direct", 200)
                .set("history.bars", 200)
                .set("journal.dir", folder.resolve("direct"))
                .build());
        assertThat(ring.journal().orElseThrow().recoveredBars()).isEqualTo(100L * cycle);
        for (int i = 0; i < 100; i++) {
            Bar bar = feed.next();
            ring.offer(bar);
            direct.onBar(bar, SignalListener.IGNORE);
        }
        Transcript transcript = new Transcript();
        while (ring.journal().orElseThrow().writtenBars() < 100L * (cycle + 1)) {
            engine.poll(transcript, 10);
        }
    }

    static void uninstall(FelixHost felix, Predicate<String> wanted, List<WeakReference<ClassLoader>> loaders)
            throws Exception {
        for (Bundle bundle : felix.context().getBundles()) {
            if (bundle.getSymbolicName().startsWith("org.tailwatch.") && wanted.test(bundle.getSymbolicName())) {
                loaders.add(new WeakReference<>(bundle.adapt(BundleWiring.class).getClassLoader()));
                bundle.uninstall();
            }
        }
        refresh(felix);
    }

    private static void refresh(FelixHost felix) throws InterruptedException {
        CountDownLatch done = new CountDownLatch(1);
        felix.context().getBundle().adapt(FrameworkWiring.class).refreshBundles(null, event -> done.countDown());
        done.await();
    }

    /** Cleaners run between collections, so it can take a few. */
    static void assertCollected(List<WeakReference<ClassLoader>> loaders, int count) {
        for (int round = 0; round < 20 && loaders.stream().anyMatch(loader -> loader.get() != null); round++) {
            System.gc();
        }
        assertThat(loaders).hasSize(count);
        assertThat(loaders.stream()
                        .map(WeakReference::get)
                        .filter(Objects::nonNull)
                        .map(String::valueOf))
                .isEmpty();
    }

    /** Every bar comes in order and has its MVaR. A forecast is ready or absent, and never starts cold. */
    private static final class Watcher implements ReadingListener {
        final AtomicLong readings = new AtomicLong();
        final List<String> problems = new CopyOnWriteArrayList<>();
        private volatile boolean hasForecast;

        void await(boolean forecast, Future<?> producer) {
            long seen = readings.get();
            while ((readings.get() < seen + 2 || hasForecast != forecast)
                    && !producer.isDone()
                    && !Thread.currentThread().isInterrupted()) {
                Thread.onSpinWait();
            }
        }

        @Override
        public void onReading(Reading reading) {
            ValueStatus forecast = reading.status("har_S0");
            hasForecast = forecast.hasValue();
            if (reading.sequence() != 6_000 + readings.get()
                    || !reading.status("mvar_next_cutoff").hasValue()
                    || !(hasForecast || forecast == ValueStatus.ABSENT)) {
                problems.add("bar " + reading.sequence() + " has a forecast that is " + forecast);
            }
            readings.incrementAndGet();
        }

        @Override
        public void onSignal(Signal signal) {}
    }
}
