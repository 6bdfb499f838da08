package org.tailwatch.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.api.monitor.Counter;

class RecoveryTest extends JournalFixture {
    @Test
    void aReopenedBookSaysWhereToResumeAndGoesOnAsIfUnbroken() {
        write(400);
        try (DirectBook book = open()) {
            BookJournal journal = book.journal().orElseThrow();
            assertThat(journal.recoveredBars()).isEqualTo(400);
            assertThat(journal.resumeAfterMs()).hasValue(400 * BAR_MS);
            assertThat(journal.recoveryNotes()).isEmpty();
            assertThat(engine.monitor().counter("desk", Counter.BARS)).isZero();
            feed(book, 700);
        }
        assertThat(sums).isEqualTo(unbrokenSums(700));
        assertThat(signalIds).isEqualTo(LongStream.rangeClosed(1, 69).boxed().toList());
        assertThat(verify().signalsChecked()).isEqualTo(69);
    }

    @Test
    void theForcedMarkReadsBackAsItWasLastWritten() throws IOException {
        JournalFolder names = new JournalFolder(root);
        try (ForcedMark mark = new ForcedMark(names)) {
            for (long number : new long[] {0, 987_654_321_012_345_678L, 40}) {
                mark.write(number);
                assertThat(names.readForced()).hasValue(number);
            }
        }
    }

    @Test
    void aHostGetsWhatItMissedWithTheSameIds() {
        try (DirectBook book = open("journal.snapshot.bars=50")) {
            feedUntilSnapshots(book, 2);
            feed(book, 5_000);
        }
        List<Double> missed = List.copyOf(sums.subList(4_975, 5_000));
        sums.clear();
        signalIds.clear();
        JournalReport report = engine.journalService().replay(folder, 4_975, this);
        assertThat(sums).isEqualTo(missed);
        assertThat(signalIds).containsExactly(498L, 499L);
        assertThat(report.firstSequence()).isPositive();
    }

    @Test
    void barsThatOnlyTheBufferHadSurviveAKill() throws IOException {
        DirectBook book = open();
        freeBytes = 0;
        feed(book, 600);
        crash(book);
        freeBytes = Long.MAX_VALUE;
        assertThat(verify().nextSequence()).isEqualTo(600);
        write(900);
        assertThat(sums).isEqualTo(unbrokenSums(900));
        assertThat(verify().differences()).isEmpty();
    }

    /** The first bar of the second day brings a fit and a signal, and the kill falls before each of their records. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void whatTheLastBarLedToIsWorkedOutAgainAndRecorded(int lostRecords) throws IOException {
        fitLength = 5_000;
        engine.addAnalytic(provider("echo", context -> {
            SignalSource signal = context.signal("echo", "it");
            return new Restorable() {
                @Override
                public void onBar(BarReturns bar) {
                    signal.raise(bar.endTimeMs(), 1, "");
                }

                @Override
                public void keepState(StateKeeper state) {}
            };
        }));
        write(289);
        JournalReport whole = verify();
        Path file = queueFiles().get(0);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), offsetOf(file, -lostRecords)));
        open().close();
        assertThat(verify().signalsChecked()).isEqualTo(whole.signalsChecked());
        assertThat(verify().differences()).isEmpty();
        assertThat(verify().stateHash()).isEqualTo(whole.stateHash());
    }

    @Test
    void aFitLargerThanTheBufferGoesThroughInParts() {
        fitLength = 400_000;
        write(600);
        List<Integer> lengths = new ArrayList<>();
        engine.journalService().dump(folder, entry -> {
            if (entry.fields().get("result") instanceof List<?> result) {
                lengths.add(result.size());
            }
        });
        assertThat(lengths).containsExactly(400_000, 400_000);
    }

    @Test
    void aRingBookCanBeOpenedAgainAtOnceAndHasAllItsQueuedBars() {
        RingBook first = engine.openRing(config());
        LongStream.range(0, 500).forEach(number -> first.offer(bar(number)));
        first.setPosition("A", -5);
        first.close();
        try (DirectBook second = open()) {
            assertThat(second.journal().orElseThrow().recoveredBars()).isEqualTo(500);
            assertThat(second.onBar(bar(500), this).valueOr("net_exposure", 0)).isEqualTo(999_995);
        }
    }

    @Test
    void limitsMayChangeOnOpeningButNotTheKeysThatShapeTheBook() {
        write(20, "limit.x.metric=sum", "limit.x.breach=1e9");
        assertThatThrownBy(() -> open("symbols=B,A"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("was written with symbols=A,B");
        try (DirectBook book = open("limit.x.metric=sum", "limit.x.breach=0", "fit.wait=false")) {
            assertThat(book.onBar(bar(20), this).limitState("x")).isEqualTo(LimitState.BREACH);
        }
        assertThat(verify().differences()).isEmpty();
    }

    @Test
    void aFirstOpeningThatFailsLeavesNoKeysBehind() {
        assertThatThrownBy(() -> open("symbols=C", "limit.x.metric=nope", "limit.x.breach=1"))
                .hasMessageContaining("no such column");
        write(5);
        assertThat(verify().priceSymbols()).containsExactly("A", "B");
    }

    @Test
    void aBookWaitsForAnAnalyticThatItsJournalHasUnlessToldNotTo() {
        DirectBook first = open();
        feed(first, 50);
        // A framework that shuts down stops the analytic first.
        engine.removeAnalytic(summer);
        first.pollFits(this);
        first.close();
        assertThatThrownBy(this::open).hasMessageContaining("has analytic 'summer' running");
        assertThat(verify().notes()).singleElement().asString().contains("'summer' is not installed");
        try (DirectBook book = open("analytics=")) {
            assertThat(book.onBar(bar(50), this).status("sum")).isEqualTo(ValueStatus.ABSENT);
        }
    }

    @Test
    void aLaterVersionOfAnAnalyticReadsItsOldStateAndAnEarlierOneIsWarmed() {
        version = 2;
        try (DirectBook book = open("journal.snapshot.bars=50")) {
            feedUntilSnapshots(book, 1);
        }
        version = 3;
        try (DirectBook book = open()) {
            assertThat(book.journal().orElseThrow().recoveryNotes())
                    .singleElement()
                    .asString()
                    .contains("recorded at version 2");
            feed(book, 9_000);
        }
        version = 1;
        try (DirectBook book = open()) {
            assertThat(book.journal().orElseThrow().recoveryNotes())
                    .anyMatch(note -> note.contains("warmed from history"));
            feed(book, 9_100);
        }
        assertThat(sums).isEqualTo(unbrokenSums(9_100));
    }

    @Test
    void verifyingFindsAnAnalyticThatDoesNotRepeat() {
        AtomicInteger runs = new AtomicInteger();
        engine.addAnalytic(provider("moody", context -> {
            Column column = context.column("mood");
            int run = runs.incrementAndGet();
            return bar -> column.set(run);
        }));
        try (DirectBook book = open("journal.snapshot.bars=50")) {
            feedUntilSnapshots(book, 1);
        }
        assertThat(verify().differences()).singleElement().asString().contains("is not that of the snapshot");
    }

    @Test
    void retentionDeletesOldSegmentsAndKeepsWhatWasAskedFor() {
        long bars;
        try (DirectBook book = open("journal.snapshot.bars=200", "journal.retain.days=2", "journal.force=bar")) {
            feed(book, 1_500);
            bars = book.journal().orElseThrow().writtenBars();
            assertThat(book.journal().orElseThrow().forcedBars()).isEqualTo(bars);
        }
        JournalReport report = verify();
        assertThat(report.firstSequence()).isBetween(400L, bars - 2 * 288);
        assertThat(report.snapshotsChecked()).isPositive();
        assertThat(store.read(folder).firstNumber()).isPositive();
        write(1_600);
        assertThat(sums).isEqualTo(unbrokenSums(1_600));
    }

    @Test
    void nothingIsForcedBeforeTheCloseIfThatIsWhatWasChosen() {
        DirectBook book = open("journal.force=never");
        feed(book, 100);
        assertThat(engine.monitor().counter(Counter.UNFORCED_BARS)).isEqualTo(100);
        book.close();
        assertThat(book.journal().orElseThrow().forcedBars()).isEqualTo(100);
    }

    @Test
    void chroniclesOwnTailerReadsTheSameRecords() throws IOException {
        write(300);
        Path file = queueFiles().get(0);
        List<ByteBuffer> expected = RecordPart.scan(file, Files.readAllBytes(file)).parts().stream()
                .map(RecordPart::whole)
                .toList();
        List<ByteBuffer> excerpts = new ArrayList<>();
        try (ChronicleQueue queue = SingleChronicleQueueBuilder.binary(file.getParent())
                        .readOnly(true)
                        .build();
                ExcerptTailer tailer = queue.createTailer()) {
            while (tailer.readBytes(bytes -> excerpts.add(ByteBuffer.wrap(bytes.toByteArray())))) {}
        }
        assertThat(excerpts).hasSizeGreaterThan(300).isEqualTo(expected);
    }
}
