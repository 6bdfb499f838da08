package org.tailwatch.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Reading;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.api.monitor.Counter;

class FaultsTest extends JournalFixture {
    @ParameterizedTest
    @ValueSource(strings = {"flipped", "cut short", "zeroed"})
    void aTornTailIsCutAndReported(String harm) throws IOException {
        write(105);
        Path file = queueFiles().get(0);
        int last = offsetOf(file, -1);
        byte[] bytes = Files.readAllBytes(file);
        switch (harm) {
            case "flipped" -> flipByte(file, last + 40);
            case "cut short" -> Files.write(file, Arrays.copyOf(bytes, last + 20));
            default -> Files.write(file, Arrays.copyOf(Arrays.copyOf(bytes, last), bytes.length));
        }
        sums.remove(104);
        try (DirectBook book = open()) {
            assertThat(book.journal().orElseThrow().recoveredBars()).isEqualTo(104);
            assertThat(book.journal().orElseThrow().recoveryNotes())
                    .singleElement()
                    .asString()
                    .contains("torn tail");
            feed(book, 200);
        }
        assertThat(log).singleElement().asString().contains("torn tail");
        assertThat(sums).isEqualTo(unbrokenSums(200));
        assertThat(verify().notes()).isEmpty();
    }

    /** The mark, the CRC, the length, the format, the number and the content. */
    @ParameterizedTest
    @ValueSource(ints = {0, 5, 9, 12, 16, 50})
    void aDamagedRecordInTheMiddleIsAnErrorAndNothingIsCut(int offset) throws IOException {
        write(100);
        Path file = queueFiles().get(0);
        int at = offsetOf(file, 50) + offset;
        flipByte(file, at);
        assertFails(JournalException.Reason.DAMAGED, "record 50 in segment-000001", this::open);
        assertFails(JournalException.Reason.DAMAGED, "record 50 in segment-000001", this::verify);
        flipByte(file, at);
        assertThat(verify().nextSequence()).isEqualTo(100);
    }

    @Test
    void theEndOfAnEarlierSegmentIsTheMiddleToo() throws IOException {
        write(100);
        write(200);
        flipByte(queueFiles().get(0), offsetOf(queueFiles().get(0), -1) + 40);
        sums.clear();
        assertFails(
                JournalException.Reason.DAMAGED,
                "segment-000001",
                () -> engine.journalService().replay(folder, 0, this));
        assertThat(sums).isEqualTo(unbrokenSums(99));
    }

    @Test
    void aDamagedSnapshotIsReportedAndTheRecordsStandInForIt() throws IOException {
        try (DirectBook book = open("journal.snapshot.bars=50")) {
            feedUntilSnapshots(book, 2);
        }
        List<Path> snapshots = files("snapshot-.*");
        flipByte(snapshots.get(snapshots.size() - 1), 500);
        assertThat(verify().damagedSnapshots()).isEqualTo(1);
        long bars = sums.size() + 300L;
        write(bars);
        assertThat(log).singleElement().asString().contains("is damaged");
        assertThat(sums).isEqualTo(unbrokenSums(bars));
    }

    @Test
    void aFullDiskRefusesBarsOnceTheBufferIsFullAndTheBookGoesOnWhenThereIsRoom() {
        try (DirectBook book = open()) {
            BookJournal journal = book.journal().orElseThrow();
            freeBytes = 50L << 20;
            Reading reading = book.onBar(bar(0), this);
            for (; reading.barStatus() == BarStatus.ACCEPTED; reading = book.onBar(bar(sums.size()), this)) {
                onReading(reading);
            }
            assertThat(reading.barStatus()).isEqualTo(BarStatus.JOURNAL_FAILED);
            assertThat(reading.status("sum").hasValue()).isFalse();
            assertThat(journal.writtenBars()).isEqualTo(sums.size());
            assertThat(journal.fault().orElseThrow()).contains("the disk is full", "journal.min.free.mb is 100");
            assertFails(
                    JournalException.Reason.DISK_FULL,
                    "the disk is full",
                    () -> open("name=other", "journal.dir=" + root.resolve("other")));

            freeBytes = Long.MAX_VALUE;
            while (journal.fault().isPresent()) {
                Thread.onSpinWait();
            }
            feed(book, sums.size() + 300L);
            assertThat(engine.monitor().counter("desk", Counter.ERRORS)).isEqualTo(1);
        }
        assertThat(sums).isEqualTo(unbrokenSums(sums.size()));
        assertThat(verify().nextSequence()).isEqualTo(sums.size());
    }

    @Test
    void aSecondWriterIsTurnedAwayAndAReaderIsNot() {
        try (DirectBook book = open()) {
            feed(book, 10);
            assertFails(JournalException.Reason.LOCKED, "another book in this process", () -> open("name=second"));
            assertThat(verify().nextSequence()).isEqualTo(10);
        }
    }

    @Test
    void aFolderThatCannotBeWrittenIsNamed() throws IOException {
        folder = Files.createFile(root.resolve("file")).resolve("journal");
        assertFails(JournalException.Reason.INACCESSIBLE, folder + ": the journal cannot be written", this::open);
        assertFails(JournalException.Reason.NOT_FOUND, "there is no journal", this::verify);
    }

    @Test
    void aNewerFormatIsRefusedAndLeftAlone() throws IOException {
        write(10);
        Files.writeString(folder.resolve("journal.properties"), "format=3\n");
        List<Path> before = files(".*");
        assertFails(JournalException.Reason.NEWER_FORMAT, "its format is 3", this::open);
        assertFails(JournalException.Reason.NEWER_FORMAT, "reads up to 2", this::verify);
        assertThat(files(".*")).isEqualTo(before);
    }

    @Test
    void aSoundRecordOfANewerFormatIsNotTakenForDamage() throws IOException {
        write(10);
        Path file = queueFiles().get(0);
        int at = offsetOf(file, -1);
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort(at + 12, (short) 3);
        CRC32C crc = new CRC32C();
        crc.update(bytes.array(), at + 8, 24 + bytes.getInt(at + 8));
        Files.write(file, bytes.putInt(at + 4, (int) crc.getValue()).array());
        assertFails(JournalException.Reason.NEWER_FORMAT, "its format is 3", this::open);
    }

    @Test
    void whileTheStoreIsAwayBarsAreRefusedAndPositionsKept() {
        try (DirectBook book = open()) {
            feed(book, 100);
            engine.journals().removeStore(store);
            store.close();
            assertThat(book.onBar(bar(100), this).barStatus()).isEqualTo(BarStatus.JOURNAL_FAILED);
            assertThat(book.journal().orElseThrow().fault()).hasValue("the journal bundle has stopped");
            book.setPosition("A", 0);
            assertFails(JournalException.Reason.UNAVAILABLE, "org.tailwatch.journal", () -> open("name=other"));
            addStore();
            feed(book, 200);
        }
        assertThat(sums).isEqualTo(unbrokenSums(200));
        try (DirectBook book = open()) {
            assertThat(book.onBar(bar(200), this).valueOr("gross_exposure", 0)).isEqualTo(1e6);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "journal.force=often",
                "journal.force=PT0S",
                "journal.retain.days=0",
                "journal.dir=",
                "journal.dirr=x"
            })
    void aBadKeyIsNamed(String key) {
        assertThatThrownBy(() -> open(key)).isInstanceOf(ConfigException.class).hasMessageStartingWith(key + ":");
    }

    @Test
    void theLossOfManyRecordsThatWereOnTheDiskIsNotATornTail() throws IOException {
        write(100);
        write(200);
        Path last = queueFiles().get(1);
        byte[] bytes = Files.readAllBytes(last);
        Files.write(last, new byte[0]);
        assertFails(JournalException.Reason.DAMAGED, "were on the disk, and are gone", this::verify);
        assertFails(JournalException.Reason.DAMAGED, "were on the disk, and are gone", this::open);
        Files.write(last, bytes);
        assertThat(verify().nextSequence()).isEqualTo(200);
    }

    @Test
    void aHoleInWhatWasNeverForcedIsCutAsAfterAPowerCut() throws IOException {
        write(100);
        Files.delete(folder.resolve("end"));
        Files.write(folder.resolve("buffer"), new byte[1024 + RingBufferDescriptor.TRAILER_LENGTH]);
        try (ForcedMark mark = new ForcedMark(new JournalFolder(folder))) {
            mark.write(40);
        }
        flipByte(queueFiles().get(0), offsetOf(queueFiles().get(0), 50) + 40);
        try (DirectBook book = open("journal.force=never")) {
            BookJournal journal = book.journal().orElseThrow();
            assertThat(journal.recoveryNotes()).singleElement().asString().contains("torn tail", "from record 50");
            assertThat(journal.forcedBars()).isEqualTo(journal.recoveredBars()).isBetween(30L, 50L);
            sums.subList((int) journal.recoveredBars(), sums.size()).clear();
            feed(book, 200);
        }
        assertThat(sums).isEqualTo(unbrokenSums(200));
        assertThat(verify().differences()).isEmpty();
    }

    @Test
    void anInexactReplayGivesTheRecordedSignals() {
        write(100);
        List<Long> live = List.copyOf(signalIds);
        signalIds.clear();
        engine.removeAnalytic(summer);
        assertThat(engine.journalService().replay(folder, 0, this).notes()).isNotEmpty();
        assertThat(signalIds).isNotEmpty().isEqualTo(live);
    }
}
