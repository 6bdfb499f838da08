package org.tailwatch.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.engine.EmbeddedEngine;

class FollowingTest extends JournalFixture {
    /** Everything that a listener can see. */
    private static final class Heard implements ReadingListener {
        final List<String> lines = Collections.synchronizedList(new ArrayList<>());

        @Override
        public void onReading(Reading reading) {
            lines.add(reading.book() + " " + reading.sequence() + " " + reading.endTimeMs() + " "
                    + reading.limitState("x") + " " + reading.valueOr("return_A", -1)
                    + reading.columns().stream()
                            .map(column -> column + reading.valueOr(column, -1) + reading.status(column))
                            .toList());
        }

        @Override
        public void onDay(Reading day) {
            onReading(day);
        }

        @Override
        public void onSignal(Signal signal) {
            lines.add("signal " + signal.id() + signal.book() + signal.kind() + signal.value() + signal.detail());
        }
    }

    @Test
    void aFollowerHearsWhatTheHostHearsThroughRestartsChangesAndNewSegments() {
        fitLength = 20_000;
        BookConfig keys = config("journal.readings=true", "journal.snapshot.bars=100", "journal.retain.days=999");
        Heard host = new Heard();
        Heard follower = new Heard();
        AtomicBoolean goesOn = new AtomicBoolean(true);
        engine.openDirectUniverse(keys).close();
        CompletableFuture<Void> following =
                CompletableFuture.runAsync(() -> engine.journalService().follow(folder, 0, follower, goesOn::get));
        for (int opening = 0; opening < 3; opening++) {
            try (DirectUniverse universe = engine.openDirectUniverse(keys)) {
                universe.openBook(BookConfig.builder("bøok" + opening)
                        .position("A", 5)
                        .limit("x", "sum", 1)
                        .build());
                for (int bar = 0; bar < 400; bar++) {
                    universe.onBar(bar(400L * opening + bar), host);
                }
            }
        }
        goesOn.set(false);
        following.join();
        // A bar's readings are recorded before its snapshot, and so in the host's own order.
        assertThat(follower.lines).hasSizeGreaterThan(3_000).isEqualTo(host.lines);

        Heard late = new Heard();
        engine.journalService().follow(folder, 1_190, late, () -> false);
        assertThat(late.lines)
                .filteredOn(line -> !line.startsWith("signal"))
                .hasSize(40)
                .isSubsetOf(host.lines);
        assertThat(verify().differences()).isEmpty();
    }

    @Test
    void readingsAreLeftOutUnlessAskedForAndAFollowerCanBeginNow() {
        try (DirectBook book = open("journal.force=bar")) {
            feed(book, 25);
            Heard heard = new Heard();
            engine.journalService().follow(folder, JournalService.FROM_NOW, heard, () -> {
                feed(book, 35);
                return false;
            });
            assertThat(heard.lines).singleElement().asString().startsWith("signal 3desktenth");
        }
    }

    @Test
    void aStandbyTakesOverWhenTheWriterEndsAndRefusesKeysThatCouldNot() {
        DirectBook first = open("journal.snapshot.bars=50");
        feed(first, 100);
        try (EmbeddedEngine second = EmbeddedEngine.start(Map.of("jmx", false), List.of(summer))) {
            assertThatThrownBy(() -> second.openDirect(config("journal.standby=true", "symbols=B,A")))
                    .hasMessageContaining("was written with symbols=A,B");
            notes.clear();
            CompletableFuture<DirectBook> standby =
                    CompletableFuture.supplyAsync(() -> second.openDirect(config("journal.standby=true")));
            while (notes.stream().noneMatch(note -> note.contains("stands by"))) {
                Thread.onSpinWait();
            }
            second.openDirect(BookConfig.builder("meanwhile").symbols("A").build());
            second.removeAnalytic(summer);
            second.addAnalytic(summer);
            feed(first, 700);
            first.setPosition("A", 7);
            assertThat(standby).isNotDone();
            first.close();
            assertThat(standby.join().position("A")).isEqualTo(7);
            assertThat(standby.join().journal().orElseThrow().recoveryNotes()).isEmpty();
            feed(standby.join(), 1_000);
        }
        assertThat(sums).isEqualTo(unbrokenSums(1_000));
        assertThat(signalIds).isEqualTo(LongStream.rangeClosed(1, 99).boxed().toList());
    }

    @Test
    void aStandbyEndsWithItsEngine() {
        feed(open(), 1);
        EmbeddedEngine second = EmbeddedEngine.start(Map.of("jmx", false), List.of(summer));
        CompletableFuture<DirectBook> standby =
                CompletableFuture.supplyAsync(() -> second.openDirect(config("journal.standby=true")));
        while (notes.stream().noneMatch(note -> note.contains("stands by"))) {
            Thread.onSpinWait();
        }
        second.close();
        assertThatThrownBy(standby::join).hasMessageContaining("the engine has stopped");
    }
}
