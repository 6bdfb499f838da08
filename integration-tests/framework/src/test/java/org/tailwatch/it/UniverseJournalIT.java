package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Engine;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.engine.EmbeddedEngine;

/** Every analytic's state in a shared universe, through restarts and changes of instruments, books and keys. */
@Timeout(300)
class UniverseJournalIT {
    private static final int BARS = 5 * ChangingDesk.CYCLE_BARS;

    @TempDir
    Path folder;

    @Test
    void aUniverseThatIsReopenedAgainAndAgainGivesTheBitsOfOneThatIsNot() throws Exception {
        ChangingDesk plainDesk = new ChangingDesk(Map.of("fit.wait", "true"));
        ChangingDesk desk = new ChangingDesk(Map.of(
                "fit.wait",
                "true",
                "journal.dir",
                folder.resolve("journal").toString(),
                "journal.snapshot.bars",
                "150"));
        AnalyticProvider released = ReleasedHost.build(folder).analytic();
        Random random = new Random(1);
        try (EmbeddedEngine plainEngine = EmbeddedEngine.start();
                EmbeddedEngine engine = EmbeddedEngine.start()) {
            plainEngine.addAnalytic(released);
            engine.addAnalytic(released);
            DirectUniverse plain = open(plainEngine, plainDesk);
            DirectUniverse universe = open(engine, desk);
            assertThat(engine.book("firm").columns()).contains("swing_total");
            Transcript expected = new Transcript();
            Transcript actual = new Transcript();
            for (int number = 0; number < BARS; number++) {
                if (random.nextInt(250) == 0) {
                    universe.close();
                    universe = engine.openDirectUniverse(desk.universeKeys());
                    assertThat(universe.journal().orElseThrow().recoveryNotes()).isEmpty();
                }
                step(plainDesk, plain, expected);
                step(desk, universe, actual);
                assertThat(actual.take()).as("bar %d", number).isEqualTo(expected.take());
            }
        }
    }

    @Test
    void aLiveRunWithLateFitsAndBooksFromAnotherThreadReplaysToTheSameReadings() throws Exception {
        ChangingDesk desk = new ChangingDesk(Map.of("journal.dir", folder.toString(), "journal.snapshot.bars", "500"));
        Transcript live = new Transcript();
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            DirectUniverse universe = open(engine, desk);
            CompletableFuture<Void> visitor = CompletableFuture.completedFuture(null);
            for (int number = 0; number < BARS; number++) {
                if (number % 300 == 0) {
                    visitor.get();
                    visitor = CompletableFuture.runAsync(() -> {
                        try (Book book = universe.openBook(BookConfig.builder("visitor")
                                .parent("firm")
                                .set("position.S7", 1e6)
                                .build())) {
                            book.configure(BookConfig.builder("visitor")
                                    .parent("desk")
                                    .set("position.S7", 1e6)
                                    .set("mvar.window", 400)
                                    .build());
                        }
                    });
                }
                step(desk, universe, live);
            }
            visitor.get();
            universe.close();
            Transcript replayed = new Transcript();
            JournalReport report = engine.journalService().replay(folder, 0, replayed);
            assertThat(report.differences()).isEmpty();
            assertThat(report.notes()).isEmpty();
            assertThat(report.snapshotsChecked()).isGreaterThan(3);
            assertThat(replayed.take()).isEqualTo(live.take());
        }
    }

    private static DirectUniverse open(Engine engine, ChangingDesk desk) {
        DirectUniverse universe = engine.openDirectUniverse(desk.universeKeys());
        universe.openBooks(desk.bookKeys());
        return universe;
    }

    private static void step(ChangingDesk desk, DirectUniverse universe, Transcript transcript) {
        desk.change(universe);
        desk.trade(ChangingDesk.find(universe, "long"));
        assertThat(universe.onBar(desk.nextBar(), transcript)).isEqualTo(BarStatus.ACCEPTED);
    }
}
