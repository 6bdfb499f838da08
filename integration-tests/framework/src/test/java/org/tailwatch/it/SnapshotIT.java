package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/** Every analytic's state, through restarts and with fits that land whenever they like. */
@Timeout(300)
class SnapshotIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"adaptive, 140", "historical, 60", "t, 45"})
    void aBookThatIsReopenedAgainAndAgainGivesTheBitsOfOneThatIsNot(String model, int days) {
        SimulatedFeed feed = new SimulatedFeed(8, days, 5);
        BookConfig.Builder keys = keys(feed)
                .set("mvar.model", model)
                .set("mvar.refresh.bars", 50)
                .set("breaks.shorten", true)
                .set("breaks.critical", 1)
                .set("fit.wait", true);
        Random random = new Random(1);
        try (EmbeddedEngine plainEngine = EmbeddedEngine.start();
                EmbeddedEngine engine = EmbeddedEngine.start()) {
            DirectBook plain = plainEngine.openDirect(keys.build());
            BookConfig journalled = keys.set("journal.dir", folder)
                    .set("journal.snapshot.bars", 90)
                    .set("journal.retain.days", 5)
                    .build();
            DirectBook book = engine.openDirect(journalled);
            Transcript expected = new Transcript();
            Transcript actual = new Transcript();
            for (int number = 0; number < days * SimulatedFeed.BARS_PER_DAY; number++) {
                Bar bar = withGaps(feed.next(), number);
                if (random.nextInt(400) == 0) {
                    book.close();
                    book = engine.openDirect(journalled);
                    assertThat(book.journal().orElseThrow().recoveryNotes()).isEmpty();
                }
                if (random.nextInt(150) == 0) {
                    double amount = 1e6 * (random.nextInt(4) - 1);
                    plain.setPosition("S1", amount);
                    book.setPosition("S1", amount);
                    plain.check("S2", -5e6);
                }
                expected.onReading(plain.onBar(bar, expected));
                actual.onReading(book.onBar(bar, actual));
                assertThat(actual.take()).isEqualTo(expected.take());
            }
        }
    }

    @Test
    void aLiveRunWithLateFitsSwapsAndRestartsReplaysToTheSameReadings() {
        SimulatedFeed feed = new SimulatedFeed(8, 100, 6);
        BookConfig config = keys(feed)
                .set("journal.dir", folder)
                .set("journal.snapshot.bars", 500)
                .build();
        List<AnalyticProvider> providers = ServiceLoader.load(AnalyticProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        Random random = new Random(2);
        Transcript live = new Transcript();
        try (EmbeddedEngine engine = EmbeddedEngine.start(Map.of(), providers)) {
            DirectBook book = engine.openDirect(config);
            for (int number = 0; number < 100 * SimulatedFeed.BARS_PER_DAY; number++) {
                AnalyticProvider swapped = providers.get(number / 1_000 % providers.size());
                switch (number % 1_000) {
                    case 300 -> engine.removeAnalytic(swapped);
                    case 400 -> engine.addAnalytic(swapped);
                    case 600 ->
                        book.setLimits(keys(feed)
                                .set("limit.day.breach", 1e5 + 10 * number)
                                .build());
                    case 700 -> book.closeDay(live);
                    case 937 -> {
                        book.close();
                        book = engine.openDirect(config);
                    }
                    default -> trade(book, random, live);
                }
                live.onReading(book.onBar(withGaps(feed.next(), number), live));
            }
            book.close();
            Transcript replayed = new Transcript();
            JournalReport report = engine.journalService().replay(folder, 0, replayed);
            assertThat(report.differences()).isEmpty();
            assertThat(report.notes()).isEmpty();
            assertThat(report.snapshotsChecked()).isGreaterThan(5);
            assertThat(replayed.take()).isEqualTo(live.take());
        }
    }

    private static void trade(DirectBook book, Random random, Transcript live) {
        switch (random.nextInt(60)) {
            case 0 -> book.setPosition("S1", 1e6 * (random.nextInt(4) - 1));
            case 1 -> book.check("S2", -5e6);
            default -> book.pollFits(live);
        }
    }

    private static BookConfig.Builder keys(SimulatedFeed feed) {
        return feed.book("desk", 600)
                .set("history.bars", 2_000)
                .set("har.window", 200)
                .set("reallocate.cost.bp", 0)
                .set("limit.day.metric", "var_day")
                .set("limit.day.breach", 1.5e5)
                .set("limit.day.tighten", 0.5);
    }

    private static Bar withGaps(Bar bar, int number) {
        return new Bar()
                .set(
                        bar.endTimeMs(),
                        IntStream.range(0, bar.priceCount())
                                .mapToDouble(i -> i == 3 && number % 500 < 120 ? Double.NaN : bar.price(i))
                                .toArray());
    }
}
