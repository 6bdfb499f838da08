package org.tailwatch.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.engine.EmbeddedEngine;

/** An engine with one small analytic, a folder to journal into, and ways to harm that folder. */
@Timeout(60)
abstract class JournalFixture implements ReadingListener {
    static final long BAR_MS = 300_000;

    @TempDir
    Path root;

    Path folder;
    EmbeddedEngine engine;
    ChronicleStore store;
    volatile long freeBytes = Long.MAX_VALUE;
    int version = 1;
    boolean isChildProcess;
    int fitLength = 1;
    final List<Double> sums = new ArrayList<>();
    final List<Long> signalIds = new ArrayList<>();
    final List<String> notes = new CopyOnWriteArrayList<>();
    final List<String> log = new CopyOnWriteArrayList<>();
    private final Logger logger = Logger.getLogger("org.tailwatch");

    /** Sums the absolute returns, signals on every tenth bar, and has each day's sum come back as a fit. */
    final class Summer implements Restorable, Fit {
        private final Column column;
        private final SignalSource signal;
        private final FitHandle handle;
        private double sum;
        private double captured;
        private double model;
        private int bars;

        Summer(AnalyticContext context) {
            column = context.column("sum");
            signal = context.signal("tenth", "it");
            handle = context.fit(this);
        }

        @Override
        public int stateVersion() {
            return version;
        }

        @Override
        public void onBar(BarReturns bar) {
            sum += Math.abs(bar.logReturn(0));
            column.set(sum + model);
            if (++bars % 10 == 0) {
                signal.raise(bar.endTimeMs(), sum, "δ");
            }
        }

        @Override
        public void onDayClose(TradingDay day) {
            handle.request();
        }

        @Override
        public void capture() {
            captured = sum;
        }

        @Override
        public double[] compute() {
            return DoubleStream.generate(() -> captured).limit(fitLength).toArray();
        }

        @Override
        public void install(double[] result) {
            model = result[result.length - 1];
        }

        @Override
        public void keepState(StateKeeper state) {
            sum = state.keep(sum);
            model = state.keep(model);
            bars = state.keep(bars);
        }
    }

    final AnalyticProvider summer = provider("summer", Summer::new);

    @BeforeEach
    void start() {
        logger.setFilter(record ->
                (record.getLevel().equals(Level.INFO) ? notes : log).add(record.getMessage()) && isChildProcess);
        folder = root.resolve("journal");
        engine = EmbeddedEngine.start(Map.of("jmx", false), List.of(summer));
        engine.journals().removeStore(engine.journals().store());
        addStore();
    }

    @AfterEach
    void stop() {
        engine.close();
        store.close();
        logger.setFilter(null);
    }

    void addStore() {
        store = new ChronicleStore(false, file -> freeBytes);
        engine.journals().addStore(store);
    }

    static AnalyticProvider provider(String name, Function<AnalyticContext, Analytic> factory) {
        return new AnalyticProvider() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Analytic create(AnalyticContext context) {
                return factory.apply(context);
            }
        };
    }

    BookConfig config(String... keys) {
        BookConfig.Builder book = BookConfig.builder("desk")
                .symbols("A", "B")
                .bar(Duration.ofMillis(BAR_MS))
                .set("fit.wait", true)
                .set("journal.dir", folder);
        Stream.of(keys).map(key -> key.split("=", 2)).forEach(pair -> book.set(pair[0], pair[1]));
        return book.build();
    }

    DirectBook open(String... keys) {
        return engine.openDirect(config(keys));
    }

    static Bar bar(long number) {
        return new Bar().set((number + 1) * BAR_MS, new double[] {
            100 + (double) (number % 7), 100 + (double) (number % 5)
        });
    }

    /** Goes on from where the journal is, up to this many bars in all. */
    void feed(DirectBook book, long bars) {
        for (long next = book.journal().orElseThrow().writtenBars(); next < bars; next++) {
            Reading reading = book.onBar(bar(next), this);
            assertThat(reading.barStatus()).isEqualTo(BarStatus.ACCEPTED);
            onReading(reading);
        }
    }

    void write(long bars, String... keys) {
        try (DirectBook book = open(keys)) {
            feed(book, bars);
        }
    }

    /** Feeds until the journal has this many snapshots, each of which its own thread has to store first. */
    void feedUntilSnapshots(DirectBook book, int count) {
        while (store.read(folder).snapshots().size() < count) {
            feed(book, book.journal().orElseThrow().writtenBars() + 10);
        }
    }

    /** The column of a book that was never interrupted. */
    List<Double> unbrokenSums(long bars) {
        Map<String, String> keys = new HashMap<>(config("name=unbroken").keys());
        keys.remove("journal.dir");
        try (DirectBook book = engine.openDirect(BookConfig.of(keys))) {
            return LongStream.range(0, bars)
                    .mapToObj(number -> book.onBar(bar(number), IGNORE).valueOr("sum", -1))
                    .toList();
        }
    }

    JournalReport verify() {
        return engine.journalService().verify(folder);
    }

    /** Oldest first. */
    List<Path> files(String namePart) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> file.getFileName().toString().matches(namePart))
                    .sorted()
                    .toList();
        }
    }

    List<Path> queueFiles() throws IOException {
        return files(".*\\.cq4");
    }

    /** Where in a file the part with this number begins; a negative number counts from its end. */
    static int offsetOf(Path file, int number) throws IOException {
        List<RecordPart> parts = RecordPart.scan(file, Files.readAllBytes(file)).parts();
        return parts.get(Math.floorMod(number, parts.size())).whole().arrayOffset();
    }

    static void flipByte(Path file, int offset) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[offset] = (byte) ~bytes[offset];
        Files.write(file, bytes);
    }

    /** Goes on with a copy of the folder, which is what a process killed now would leave. The writer must be idle. */
    void crash(Book book) throws IOException {
        Path copy = Files.createTempDirectory(root, "copy");
        for (Path file : files("(?!writer.lock).*")) {
            Files.copy(
                    file,
                    copy.resolve(root.relativize(folder)
                            .relativize(root.relativize(file))
                            .toString()),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        book.close();
        folder = copy;
    }

    static void assertFails(JournalException.Reason reason, String text, Runnable call) {
        assertThatThrownBy(call::run)
                .hasMessageContaining(text)
                .isInstanceOfSatisfying(
                        JournalException.class, e -> assertThat(e.reason()).isEqualTo(reason));
    }

    @Override
    public void onReading(Reading reading) {
        sums.add(reading.valueOr("sum", -1));
    }

    @Override
    public void onSignal(Signal signal) {
        signalIds.add(signal.id());
    }
}
