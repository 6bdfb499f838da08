package org.tailwatch.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.journal.JournalException;

class CopiesTest extends JournalFixture {
    @Test
    void aBackupOfARunningJournalIsRestoredAndGoesOnFromWhereItWasTaken() throws IOException {
        fitLength = 10_000;
        Path backup = root.resolve("backup");
        try (DirectBook book = open("journal.snapshot.bars=50")) {
            feedUntilSnapshots(book, 2);
            long before = sums.size();
            CompletableFuture<List<String>> copying =
                    CompletableFuture.supplyAsync(() -> engine.journalService().backup(folder, backup));
            feed(book, before + 3_000);
            assertThat(copying.join()).isEmpty();
            assertThat(engine.journalService().verify(backup).nextSequence()).isGreaterThanOrEqualTo(before);
            assertThat(engine.journalService().verify(backup).snapshotsChecked())
                    .isGreaterThan(1);
            assertFails(
                    JournalException.Reason.LOCKED,
                    "is locked",
                    () -> engine.journalService().restore(backup, folder));
            assertFails(
                    JournalException.Reason.INACCESSIBLE,
                    "is not empty",
                    () -> engine.journalService().backup(folder, backup));
        }
        long all = sums.size();
        assertThat(engine.journalService().restore(backup, folder))
                .singleElement()
                .asString()
                .endsWith("journal.replaced-1");
        sums.subList((int) verify().nextSequence(), sums.size()).clear();
        write(all + 10);
        assertThat(sums).isEqualTo(unbrokenSums(all + 10));
        assertThat(engine.journalService()
                        .verify(root.resolve("journal.replaced-1"))
                        .nextSequence())
                .isEqualTo(all);
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("journal", "backup", "journal.replaced-1");
    }

    @Test
    void aDamagedJournalIsNeitherBackedUpNorRestoredAndNoOtherFolderIsMovedAside() throws IOException {
        write(100);
        Files.createFile(Files.createDirectory(root.resolve("other")).resolve("mine"));
        assertFails(
                JournalException.Reason.INACCESSIBLE,
                "other than a journal",
                () -> engine.journalService().restore(folder, root.resolve("other")));
        write(200);
        flipByte(queueFiles().get(0), offsetOf(queueFiles().get(0), 50) + 40);
        assertFails(
                JournalException.Reason.DAMAGED,
                "record 50",
                () -> engine.journalService().backup(folder, root.resolve("copy")));
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("journal", "other");
    }

    /** The mark, the CRC, the length, the format, the number and the content. */
    @ParameterizedTest
    @ValueSource(ints = {0, 5, 10, 12, 16, 40})
    void oneWrongBitIsMended(int offset) throws IOException {
        write(100);
        String hash = verify().stateHash();
        Path file = queueFiles().get(0);
        byte[] bytes = Files.readAllBytes(file);
        bytes[offsetOf(file, 50) + offset] ^= 4;
        Files.write(file, bytes);
        assertThat(salvage()).singleElement().asString().contains("record 50 had one wrong bit");
        assertThat(verify().stateHash()).isEqualTo(hash);
    }

    /** Each record in turn, a part of a long fit among them. */
    @Test
    void whateverRecordIsLostTheRestIsKeptAndTheBookGoesOn() throws IOException {
        fitLength = 9_000;
        write(284);
        try (DirectBook book = open()) {
            feed(book, 292);
            book.setPosition("A", 7);
            feed(book, 294);
        }
        Path sound = folder;
        Path file = queueFiles().get(1);
        byte[] bytes = Files.readAllBytes(file);
        int parts = RecordPart.scan(file, bytes).parts().size();
        for (int part = 0; part < parts - 3; part++) {
            folder = sound;
            Files.write(file, bytes);
            flipByte(file, offsetOf(file, part) + 33);
            assertThat(salvage()).singleElement().asString().contains("lost, after the bar that ends at");
            assertThat(verify().differences()).isEmpty();
            try (DirectBook book = open()) {
                assertThat(book.journal().orElseThrow().recoveredBars()).isEqualTo(294);
                assertThat(book.position("A")).isEqualTo(7);
                feedUntilSnapshots(book, 1);
            }
            assertThat(verify().differences()).isEmpty();
        }
    }

    @Test
    void aSnapshotStandsInForALostOpeningAndForWhatWasLostBeforeIt() throws IOException {
        try (DirectBook book = open("journal.snapshot.bars=50")) {
            feedUntilSnapshots(book, 1);
        }
        String hash = verify().stateHash();
        Path file = queueFiles().get(0);
        flipByte(file, offsetOf(file, 20) + 33);
        Path damaged = folder;
        assertThat(salvage()).singleElement().asString().contains("record 20 is lost", "Bars: 1");
        assertThat(verify().stateHash()).isEqualTo(hash);
        folder = damaged;
        flipByte(file, offsetOf(file, 0) + 33);
        assertThat(salvage()).anyMatch(note -> note.contains("begins with the snapshot"));
        assertThat(verify().stateHash()).isEqualTo(hash);
        folder = damaged;
        for (Path snapshot : files("snapshot-.*")) {
            Files.delete(snapshot);
        }
        assertFails(JournalException.Reason.DAMAGED, "too little is left", this::salvage);
    }

    private List<String> salvage() {
        Path target = root.resolve("salvaged" + root.toFile().list().length);
        List<String> notes = engine.journalService().salvage(folder, target);
        folder = target;
        return notes;
    }
}
