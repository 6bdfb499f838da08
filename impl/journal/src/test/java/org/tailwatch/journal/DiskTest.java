package org.tailwatch.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.Verdict;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Health;

class DiskTest extends JournalFixture {
    @ParameterizedTest
    @ValueSource(ints = {-1, 5_000})
    void aBufferThatIsMissingOrCutShortAfterAKillIsNoted(int keptBytes) throws IOException {
        DirectBook book = open("journal.force=bar");
        feed(book, 50);
        crash(book);
        Files.delete(folder.resolve("buffer"));
        if (keptBytes >= 0) {
            Files.write(folder.resolve("buffer"), new byte[keptBytes]);
        }
        assertThat(open().journal().orElseThrow().recoveryNotes())
                .singleElement()
                .asString()
                .contains("buffer is missing or cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "buffer", "writer.lock", "journal.properties", "segment-000001-000000000000"})
    void deletedFilesAreNoticedAndBarsRefused(String name) {
        write(10);
        try (DirectBook book = open()) {
            BookJournal journal = book.journal().orElseThrow();
            IoUtil.delete(folder.resolve(name).toFile(), false);
            freeBytes = name.isEmpty() ? 0 : freeBytes;
            book.onBar(bar(10), this);
            while (journal.fault().isEmpty()) {
                Thread.onSpinWait();
            }
            assertThat(journal.fault().orElseThrow()).contains("its files are gone");
            assertThat(book.onBar(bar(11), this).barStatus()).isEqualTo(BarStatus.JOURNAL_FAILED);
            assertThat(book.check("A", 1).verdict()).isEqualTo(Verdict.UNKNOWN);
            assertThat(book.fill(0, "A", 1, 100)).isEqualTo(PositionStatus.JOURNAL_FAILED);
            assertThat(engine.monitor().health("desk").status()).isEqualTo(Health.Status.FAILED);
        }
    }

    @Test
    void whereEachBarIsForcedNoneIsAcceptedThatIsNotOnTheDisk() {
        try (DirectBook book = open("journal.force=bar")) {
            BookJournal journal = book.journal().orElseThrow();
            for (int round = 0; round < 10; round++) {
                freeBytes = 0;
                for (Reading reading = book.onBar(bar(sums.size()), this);
                        reading.barStatus() == BarStatus.ACCEPTED;
                        reading = book.onBar(bar(sums.size()), this)) {
                    onReading(reading);
                    assertThat(journal.forcedBars()).isEqualTo(sums.size());
                }
                assertThat(sums).hasSizeLessThan(10 * round + 10);
                freeBytes = Long.MAX_VALUE;
                while (journal.fault().isPresent()) {
                    Thread.onSpinWait();
                }
                feed(book, sums.size() + 3L);
            }
        }
        assertThat(sums).isEqualTo(unbrokenSums(sums.size()));
        assertThat(verify().nextSequence()).isEqualTo(sums.size());
        assertThat(verify().differences()).isEmpty();
    }

    @Test
    void barsQueuedBehindARefusedOneAreRefusedTooUntilTheHostHasHeard() {
        List<BarStatus> statuses = new ArrayList<>();
        ReadingListener listener = new ReadingListener() {
            @Override
            public void onReading(Reading reading) {
                statuses.add(reading.barStatus());
            }

            @Override
            public void onSignal(Signal signal) {}
        };
        RingBook book = engine.openRing(config());
        for (boolean resends : new boolean[] {true, false}) {
            long first = book.journal().orElseThrow().writtenBars();
            long refusals = engine.monitor().counter(Counter.REFUSALS);
            statuses.clear();
            engine.journals().removeStore(store);
            store.close();
            book.offer(bar(first));
            while (engine.monitor().counter(Counter.REFUSALS) == refusals) {
                Thread.onSpinWait();
            }
            addStore();
            book.offer(bar(first + 1));
            while (statuses.size() < 2) {
                engine.poll(listener, 1);
            }
            book.offer(bar(resends ? first : first + 2));
            book.offer(bar(resends ? first + 1 : first + 3));
            while (statuses.size() < 4) {
                engine.poll(listener, 1);
            }
            assertThat(statuses)
                    .containsExactly(
                            BarStatus.JOURNAL_FAILED, BarStatus.JOURNAL_FAILED, BarStatus.ACCEPTED, BarStatus.ACCEPTED);
        }
    }

    @Test
    void aBookThatIsClosedWhileBarsFlowHasEveryBarThatItAccepted() {
        for (int round = 0; round < 30; round++) {
            DirectBook book = open();
            assertThat(book.journal().orElseThrow().recoveredBars()).isEqualTo(sums.size());
            onReading(book.onBar(bar(sums.size()), this));
            CompletableFuture<Void> closing = CompletableFuture.runAsync(book::close);
            for (Reading reading = book.onBar(bar(sums.size()), this);
                    reading.barStatus() == BarStatus.ACCEPTED;
                    reading = book.onBar(bar(sums.size()), this)) {
                onReading(reading);
            }
            closing.join();
        }
        assertThat(verify().nextSequence()).isEqualTo(sums.size());
    }

    /** A real disk of a few megabytes, which another thread fills at a random moment. In every other round the journal cannot see that coming. */
    @Test
    @Timeout(1800)
    void aDiskThatFillsCrashesNothingAndTheJournalResumes() throws IOException {
        assumeTrue(System.getProperty("small.disk") != null, "-Dsmall.disk names no file system that may be filled");
        Path disk = Path.of(System.getProperty("small.disk"));
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            boolean isBlind = round % 2 == 1;
            engine.journals().removeStore(store);
            store.close();
            store = new ChronicleStore(false, file -> isBlind ? Long.MAX_VALUE : file.getUsableSpace());
            engine.journals().addStore(store);
            folder = disk.resolve("journal");
            sums.clear();
            try (DirectBook book = open(
                    "journal.min.free.mb=1",
                    "journal.snapshot.bars=2000",
                    "journal.force=" + (round % 4 < 2 ? "PT0.01S" : "bar"))) {
                feed(book, random.nextInt(3_000));
                CompletableFuture<Void> filling = CompletableFuture.runAsync(() -> fill(disk.resolve("filler")));
                for (Reading reading = book.onBar(bar(sums.size()), this);
                        reading.barStatus() == BarStatus.ACCEPTED;
                        reading = book.onBar(bar(sums.size()), this)) {
                    onReading(reading);
                }
                filling.join();
                Files.delete(disk.resolve("filler"));
                while (book.journal().orElseThrow().fault().isPresent()) {
                    Thread.onSpinWait();
                }
                feed(book, sums.size() + 1_000L);
            }
            assertThat(sums).as("round %d", round).isEqualTo(unbrokenSums(sums.size()));
            assertThat(verify())
                    .as("round %d", round)
                    .returns((long) sums.size(), JournalReport::nextSequence)
                    .returns(List.of(), JournalReport::differences)
                    .returns(List.of(), JournalReport::notes);
            IoUtil.delete(folder.toFile(), false);
        }
    }

    private static void fill(Path file) {
        try (OutputStream out = Files.newOutputStream(file)) {
            Disk.writeZeros(new DataOutputStream(out), Integer.MAX_VALUE);
        } catch (IOException full) {
            // That is its purpose.
        }
    }

    @Test
    void aQueuesFilesAreTheOnesWhoseRoomWasClaimed() throws IOException {
        write(10);
        assertThat(queueFiles().get(0).getParent().toFile().list()).hasSize(2);
    }
}
