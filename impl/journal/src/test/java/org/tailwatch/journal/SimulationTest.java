package org.tailwatch.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.engine.config.KeyValues;
import org.tailwatch.engine.store.Patience;

/**
 * Random schedules of work and faults. A plain universe with no journal gets whatever the faulty one has acknowledged, and
 * the two must agree after every step. {@code -Dschedules} and {@code -Dseed} say how many, and from which seed.
 */
class SimulationTest extends JournalFixture {
    private static final int STEPS = 40;
    private static final long STEP_MS = 24 * BAR_MS;

    @Test
    @Timeout(value = 4, unit = TimeUnit.HOURS)
    void nothingThatWasAcknowledgedIsLost() {
        long first = Long.getLong("seed", 1);
        try (EmbeddedEngine plain = EmbeddedEngine.start(Map.of("jmx", false), List.of(summer))) {
            for (long seed = first; seed < first + Long.getLong("schedules", 20); seed++) {
                try {
                    new Schedule(seed, plain).run();
                } catch (IOException | RuntimeException | AssertionError e) {
                    throw new AssertionError(
                            "repeat it with -Dschedules=1 -Dseed=" + seed + "; the log says " + log, e);
                }
                Stream.of(root.toFile().listFiles()).forEach(file -> IoUtil.delete(file, false));
                log.clear();
                notes.clear();
            }
        }
    }

    /** A universe, and all that it has said. */
    private static final class Side implements ReadingListener {
        final List<String> heard = new ArrayList<>();
        DirectUniverse universe;

        Book book(int index) {
            return universe.books().get(index);
        }

        List<Object> state() {
            return List.of(
                    List.copyOf(heard),
                    universe.priceSymbols(),
                    universe.books().stream()
                            .map(book -> List.of(
                                    book.positions(),
                                    book.openOrders().stream()
                                            .map(order -> order.id() + " " + order.size(0))
                                            .toList()))
                            .toList());
        }

        @Override
        public void onReading(Reading reading) {
            if (reading.barStatus() != BarStatus.JOURNAL_FAILED) {
                heard.add(reading.book()
                        + reading.sequence()
                        + Stream.of("sum", "pnl_day", "gross_exposure", "limit_x_state")
                                .map(column -> reading.valueOr(column, -1))
                                .toList());
            }
        }

        @Override
        public void onSignal(Signal signal) {
            heard.add(signal.id() + signal.book() + signal.kind() + signal.value());
        }
    }

    private final class Schedule {
        private final Random random;
        private final Side faulty = new Side();
        private final Side plain = new Side();
        private final BookConfig keys;
        private long nowMs;
        private long orders;
        private boolean hasStore = true;

        Schedule(long seed, EmbeddedEngine plainEngine) {
            random = new Random(new SplittableRandom(seed).nextLong());
            fitLength = random.nextInt(8) == 0 ? 30_000 : 1;
            folder = root.resolve("journal");
            keys = config(
                    "bar=PT2H",
                    "feed.clock=host",
                    "history.bars=50",
                    "journal.snapshot.bars=10",
                    "journal.readings=" + random.nextBoolean(),
                    "journal.force=" + (random.nextInt(4) == 0 ? "bar" : "never"));
            plain.universe = plainEngine.openDirectUniverse(
                    BookConfig.of(KeyValues.filter(keys.keys(), key -> !key.startsWith("journal."))));
            open();
        }

        void run() throws IOException {
            try {
                both(side -> side.universe.openBooks(List.of(
                        BookConfig.builder("firm")
                                .limit("x", "gross_exposure", 5_000)
                                .build(),
                        BookConfig.builder("one").parent("firm").build(),
                        BookConfig.builder("two").parent("firm").build())));
                for (int step = 0; step < STEPS; step++) {
                    if (random.nextInt(8) == 0) {
                        fault();
                    } else {
                        work();
                    }
                    assertThat(faulty.state()).as("step %d", step).isEqualTo(plain.state());
                }
                cure();
                faulty.universe.close();
                assertThat(verify().differences()).isEmpty();
            } finally {
                plain.universe.close();
            }
        }

        private void work() {
            int book = 1 + random.nextInt(2);
            double size = random.nextInt(21) - 10.5;
            long id = random.nextInt(3) + orders - 2;
            switch (random.nextInt(12)) {
                case 0 -> ifTaken(side -> side.book(book).fill(nowMs, "A", size, 100));
                case 1 ->
                    ifTaken(side -> side.universe.fill(
                            side.book(book), new Order().set(id, nowMs).amount("B", 10), side));
                case 2 -> ifTaken(side -> side.book(book).cancel(id));
                case 3 -> {
                    orders++;
                    ifTaken(side -> side.universe
                            .check(
                                    side.book(book),
                                    new Order()
                                            .set(orders, nowMs)
                                            .amount("B", 300)
                                            .holdUntil(nowMs + 9 * STEP_MS))
                            .status());
                }
                case 4 -> change(book, size);
                default -> {
                    Bar bar = new Bar()
                            .set(
                                    nowMs + STEP_MS * (1 + random.nextInt(3)),
                                    random.doubles(
                                                    faulty.universe
                                                            .priceSymbols()
                                                            .size(),
                                                    99,
                                                    101)
                                            .toArray());
                    BarStatus status = faulty.universe.onBar(bar, faulty);
                    if (status != BarStatus.JOURNAL_FAILED) {
                        nowMs = bar.endTimeMs();
                        assertThat(plain.universe.onBar(bar, plain))
                                .isEqualTo(status)
                                .isEqualTo(BarStatus.ACCEPTED);
                    }
                }
            }
        }

        /** These have no status to refuse with, so they are promised only while the journal has no fault. */
        private void change(int book, double size) {
            cure();
            int kind = random.nextInt(4);
            both(side -> {
                switch (kind) {
                    case 0 -> side.book(book).setPosition("B", 400 * size);
                    case 1 ->
                        side.book(0)
                                .setLimits(BookConfig.builder("firm")
                                        .limit("x", "gross_exposure", 6_000 + 400 * size)
                                        .build());
                    case 2 ->
                        side.universe.add("S" + side.universe.priceSymbols().size(), "");
                    default -> side.universe.closeDay(side);
                }
            });
            // A fit that is larger than the buffer's room follows with the next call.
            ifTaken(side -> side.book(book).fill(nowMs, "A", 1, 100));
        }

        private void fault() throws IOException {
            switch (random.nextInt(7)) {
                case 0 -> freeBytes = 0;
                case 1 -> removeStore();
                case 2 -> cure();
                case 3 -> {
                    // No snapshot can be written from now on.

                    folder.resolve(".partial/in the way").toFile().mkdirs();
                }
                case 4 -> {
                    faulty.universe.close();
                    open();
                }
                default -> kill();
            }
        }

        /** The files are copied while the journal's thread works on them. The last part in the queue may be torn too. */
        private void kill() throws IOException {
            Path image = Files.createTempDirectory(root, "image");
            Tail before = Tail.read(new JournalFolder(folder));
            for (String names : List.of("journal.properties|forced|end|buffer", "snapshot-.*", "segment-.*")) {
                for (File file : folder.toFile().listFiles((parent, name) -> name.matches(names))) {
                    Path copy = Files.copy(file.toPath(), image.resolve(file.getName()));
                    for (File inner : file.isDirectory() ? file.listFiles() : new File[0]) {
                        Files.copy(inner.toPath(), copy.resolve(inner.getName()));
                    }
                }
            }
            faulty.universe.close();
            folder = image;
            Path last = queueFiles().get(queueFiles().size() - 1);
            if (random.nextBoolean() && before.inSegment() > 0 && Files.exists(image.resolve("buffer"))) {
                tearIfBuffered(last);
            }
            open();
        }

        private void tearIfBuffered(Path file) throws IOException {
            byte[] bytes = Files.readAllBytes(file);
            List<RecordPart> parts = RecordPart.scan(file, bytes).parts();
            if (!parts.isEmpty()
                    && RecordPart.scan(file, Files.readAllBytes(folder.resolve("buffer")))
                            .parts()
                            .contains(parts.get(parts.size() - 1))) {
                ByteBuffer part = parts.get(parts.size() - 1).whole();
                Arrays.fill(bytes, part.arrayOffset() + random.nextInt(part.limit()), bytes.length, (byte) 0);
                Files.write(file, bytes);
            }
        }

        private void open() {
            faulty.universe = null;
            cure();
            faulty.universe = engine.openDirectUniverse(
                    BookConfig.of(KeyValues.overlay(keys.keys(), Map.of("journal.dir", folder.toString()))));
        }

        private void removeStore() {
            engine.journals().removeStore(store);
            store.close();
            hasStore = false;
        }

        private void cure() {
            freeBytes = Long.MAX_VALUE;
            if (Files.isDirectory(folder.resolve(".partial"))) {
                IoUtil.delete(folder.resolve(".partial").toFile(), true);
            }
            if (!hasStore) {
                addStore();
                hasStore = true;
            }
            assertThat(faulty.universe == null
                            || Patience.await(
                                    () -> faulty.universe
                                            .journal()
                                            .orElseThrow()
                                            .fault()
                                            .isEmpty(),
                                    10_000))
                    .isTrue();
        }

        private void ifTaken(Function<Side, PositionStatus> call) {
            PositionStatus status = call.apply(faulty);
            if (status != PositionStatus.JOURNAL_FAILED) {
                assertThat(call.apply(plain)).isEqualTo(status);
            }
            both(side -> {});
        }

        private void both(Consumer<Side> call) {
            for (Side side : List.of(faulty, plain)) {
                call.accept(side);
                side.universe.pollFits(side);
            }
        }
    }
}
