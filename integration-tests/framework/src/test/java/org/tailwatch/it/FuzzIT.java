package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Keys;
import org.tailwatch.api.Order;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.api.selfexciting.SelfExcitingService;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.store.JournalStore;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.journal.ChronicleStore;

/** Spoilt input for each parser of ours gets a clear error, or is taken. {@code -Dfuzz} and {@code -Dseed} say how much, and which. */
@Timeout(value = 1, unit = TimeUnit.HOURS)
class FuzzIT {
    private static final long MAX_ALLOCATED_BYTES = 256L << 20;
    private static final Duration MAX_TIME = Duration.ofSeconds(20);
    private static final int[] EDGES = {
        0, 1, -1, 255, 65_535, 1 << 24, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x7FF8_0000
    };
    private static final List<String> VALUES = List.of(
            "",
            "0",
            "-1",
            "1e-400",
            "1e999999999",
            "1e-999999999",
            "2147483647",
            "99999999999999999999",
            "NaN",
            "PT0S",
            "P9999999D",
            "-PT1S",
            ",",
            "A,A",
            "\0",
            "24:00-24:00",
            "=;=",
            "g11=1e99",
            "x".repeat(100_000),
            "9".repeat(5_000));

    @TempDir
    Path folder;

    private final Logger logger = Logger.getLogger("org.tailwatch");

    @BeforeEach
    void quieten() {
        logger.setFilter(record -> false);
    }

    @AfterEach
    void restore() {
        logger.setFilter(null);
    }

    /** The CRCs are made anew, so that the parsers behind them get the spoilt bytes. */
    @Test
    void recordsAndSnapshots() {
        try (EmbeddedEngine engine = EmbeddedEngine.start();
                JournalStore files = new ChronicleStore()) {
            writeJournal(engine);
            JournalSource sound = files.read(folder);
            assertThat(sound.snapshots()).isNotEmpty();
            AtomicReference<JournalSource> source = new AtomicReference<>();
            JournalStore spoilt = (JournalStore) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {JournalStore.class},
                    (store, method, arguments) -> source.get());
            engine.journals().removeStore(engine.journals().store());
            engine.journals().addStore(spoilt);
            fuzz(JournalException.class, random -> {
                source.set(spoil(sound, random));
                engine.journalService().dump(folder, entry -> {});
                engine.journalService().verify(folder);
            });
        }
    }

    @Test
    void checkpoints() throws Exception {
        byte[] sound;
        try (InputStream in = new GZIPInputStream(getClass().getResourceAsStream("/released/checkpoint-format-1.gz"))) {
            sound = in.readAllBytes();
        }
        try (FelixHost felix = FelixHost.start()) {
            SelfExcitingService service = felix.service(SelfExcitingService.class);
            fuzz(IOException.class, random -> {
                ByteBuffer content =
                        spoil(ByteBuffer.wrap(sound).slice(16, sound.length - 16), ByteOrder.BIG_ENDIAN, random);
                CRC32C crc = new CRC32C();
                crc.update(content.duplicate());
                service.resume(new ByteArrayInputStream(ByteBuffer.allocate(16 + content.limit())
                        .put(sound, 0, 8)
                        .putInt(content.limit())
                        .putInt((int) crc.getValue())
                        .put(content)
                        .array()));
            });
        }
    }

    @Test
    void keys() throws Exception {
        List<String> keys = new ArrayList<>(List.of(
                "position.A",
                "quantity.A",
                "multiplier.A",
                "lot.A",
                "sector.s",
                "limit.x.breach",
                "limit.x.warn",
                "limit.x.exit",
                "venue.v.hours",
                "hours.from.2020-01-01"));
        for (Field field : Keys.class.getFields()) {
            keys.add((String) field.get(null));
        }
        ServiceLoader.load(AnalyticProvider.class).forEach(provider -> keys.addAll(new TreeSet<>(provider.keys())));
        keys.remove(Keys.JOURNAL_DIR);
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            fuzz(
                    ConfigException.class,
                    random -> engine.openDirect(BookConfig.builder("desk")
                                    .symbols("A", "B")
                                    .limit("x", "pnl", 1)
                                    .set(
                                            keys.get(random.nextInt(keys.size())),
                                            VALUES.get(random.nextInt(VALUES.size())))
                                    .build())
                            .close());
        }
    }

    private void writeJournal(EmbeddedEngine engine) {
        try (DirectUniverse universe = engine.openDirectUniverse(BookConfig.builder("market")
                .symbols("A", "B")
                .set("analytics", "var")
                .set("history.bars", 50)
                .set("fit.wait", true)
                .set("feed.clock", "host")
                .set("journal.dir", folder)
                .set("journal.snapshot.bars", 10)
                .set("journal.force", "bar")
                .build())) {
            Book book = universe.openBook(
                    BookConfig.builder("desk").limit("x", "gross_exposure", 500).build());
            for (int bar = 0; bar < 15; bar++) {
                long nowMs = bar * 20_000_000L;
                universe.onBar(new Bar().set(nowMs, new double[] {100 + bar % 3, 50 + bar % 2}), new Transcript());
                book.fill(nowMs, "A", 1, 100);
                universe.check(
                        book, new Order().set(bar + 1, nowMs).amount("B", 1).holdUntil(Long.MAX_VALUE));
                universe.fill(book, new Order().set(bar + 1, nowMs).amount("B", 0.5), SignalListener.IGNORE);
                book.cancel(bar);
            }
            book.acknowledge("x", "risk", "seen");
            universe.declare(List.of(PriceAction.split(200_000_000, "A", 2)));
            universe.add("C", "s");
        }
    }

    private static JournalSource spoil(JournalSource sound, Random random) {
        List<JournalSource.Entry> entries = new ArrayList<>();
        JournalSource.Cursor cursor = sound.from(0);
        for (JournalSource.Entry entry = cursor.next(); entry != null; entry = cursor.next()) {
            entries.add(entry);
        }
        // Each kind of record is as likely as another.
        List<List<JournalSource.Entry>> kinds = List.copyOf(entries.stream()
                .collect(Collectors.groupingBy(entry -> entry.content().getInt(0), TreeMap::new, Collectors.toList()))
                .values());
        List<JournalSource.Entry> ofKind = kinds.get(random.nextInt(kinds.size()));
        JournalSource.Entry victim = ofKind.get(random.nextInt(ofKind.size()));
        boolean isOfSnapshot = random.nextInt(6) == 0;
        if (!isOfSnapshot) {
            entries.set(
                    entries.indexOf(victim),
                    new JournalSource.Entry(
                            victim.number(),
                            victim.bars(),
                            victim.format(),
                            spoil(victim.content(), ByteOrder.LITTLE_ENDIAN, random)));
        }
        return new JournalSource() {
            @Override
            public long firstNumber() {
                return 0;
            }

            @Override
            public long endNumber() {
                return sound.endNumber();
            }

            @Override
            public List<Snapshot> snapshots() {
                return sound.snapshots();
            }

            @Override
            public ByteBuffer load(Snapshot snapshot) {
                return isOfSnapshot
                        ? spoil(sound.load(snapshot), ByteOrder.LITTLE_ENDIAN, random)
                        : sound.load(snapshot);
            }

            @Override
            public List<String> notes() {
                return List.of();
            }

            @Override
            public Cursor from(long number) {
                Iterator<Entry> rest = entries.stream()
                        .filter(entry -> entry.number() >= number)
                        .iterator();
                return () -> rest.hasNext() ? rest.next() : null;
            }
        };
    }

    /** Half of the harm is done near the start, where the counts are. */
    private static ByteBuffer spoil(ByteBuffer sound, ByteOrder order, Random random) {
        ByteBuffer bytes = ByteBuffer.allocate(sound.limit()).order(order).put(0, sound, 0, sound.limit());
        int at = random.nextInt(
                Math.min(bytes.limit(), random.nextBoolean() ? 48 : Integer.MAX_VALUE) - Integer.BYTES + 1);
        return switch (random.nextInt(5)) {
            case 0 -> bytes.limit(at);
            case 1 -> bytes.put(at, (byte) random.nextInt());
            default -> bytes.putInt(at, EDGES[random.nextInt(EDGES.length)]);
        };
    }

    private static void fuzz(Class<? extends Exception> clearError, ThrowingConsumer<Random> attempt) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long first = Long.getLong("seed", 1);
        long refused = 0;
        for (long seed = first; seed < first + Long.getLong("fuzz", 300); seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            String hint = "-Dfuzz=1 -Dseed=" + seed;
            Throwable thrown = Assertions.assertTimeoutPreemptively(
                    MAX_TIME,
                    () -> {
                        Throwable caught = catchThrowable(() -> attempt.accept(random));
                        assertThat(threads.getCurrentThreadAllocatedBytes())
                                .as(hint)
                                .isLessThan(MAX_ALLOCATED_BYTES);
                        return caught;
                    },
                    hint);
            if (thrown != null) {
                assertThat(thrown).as(hint).isInstanceOf(clearError).message().isNotBlank();
                refused++;
            }
        }
        assertThat(refused).isGreaterThanOrEqualTo(Long.getLong("fuzz", 300) / 10);
    }
}
