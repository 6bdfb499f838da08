package com.example.desk;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Monitor;

/**
 * A host that trades one book in each way that the released API offers. Each way takes the same bars, checks a trade
 * and makes it before bar 200, and raises its limit before bar 300.
 */
public final class Desk {
    private static final int TRADE_BAR = 200;
    private static final int REOPEN_BAR = 250;
    private static final int NEW_LIMIT_BAR = 300;

    private final Engine engine;
    private final JournalService journals;
    private final Monitor monitor;

    public Desk(Engine engine, JournalService journals, Monitor monitor) {
        this.engine = engine;
        this.journals = journals;
        this.monitor = monitor;
    }

    public Map<String, List<Object>> direct(long[] timesMs, double[][] prices) {
        Notes notes = new Notes();
        try (DirectBook book = engine.openDirect(keys().build())) {
            feed(book, timesMs, prices, 0, prices.length, notes);
            book.closeDay(notes);
            book.pollFits(notes);
            watch(book, notes);
        }
        return notes.byTopic;
    }

    public Map<String, List<Object>> ring(long[] timesMs, double[][] prices) {
        Notes notes = new Notes();
        Bar bar = new Bar();
        try (RingBook book = engine.openRing(keys().build())) {
            for (int row = 0; row < prices.length; row++) {
                if (row == TRADE_BAR) {
                    book.offerCheck(77, "B", 3.5e6);
                    trade(book, notes);
                } else if (row == NEW_LIMIT_BAR) {
                    // New limits do not queue behind the bars, so the bars must be done first.
                    pollUntil(notes, "sequence", row);
                    raiseLimit(book);
                }
                while (book.offer(bar.set(timesMs[row], prices[row])) == OfferStatus.BACK_PRESSURED) {
                    engine.poll(notes, 64);
                }
            }
            pollUntil(notes, "sequence", prices.length);
            int days = notes.count("swing_day");
            book.offerDayClose();
            pollUntil(notes, "swing_day", days + 1);
            watch(book, notes);
        }
        return notes.byTopic;
    }

    public Map<String, List<Object>> journalled(long[] timesMs, double[][] prices, Path folder) {
        Notes notes = new Notes();
        BookConfig config = keys().set("journal.dir", folder).set("journal.snapshot.bars", 110).build();
        try (DirectBook book = engine.openDirect(config)) {
            feed(book, timesMs, prices, 0, REOPEN_BAR, notes);
        }
        try (DirectBook book = engine.openDirect(config)) {
            BookJournal journal = book.journal().orElseThrow();
            notes.add("recovered", journal.recoveredBars(), journal.resumeAfterMs().orElseThrow());
            notes.add("recovered", journal.recoveryNotes());
            feed(book, timesMs, prices, REOPEN_BAR, prices.length, notes);
            book.closeDay(notes);
        }
        Notes replayed = new Notes();
        JournalReport report = journals.replay(folder, 0, replayed);
        notes.add("report", report.nextSequence(), report.signalsChecked(), report.differences());
        notes.byTopic.put("replayed", replayed.byTopic.get("swing_total"));
        return notes.byTopic;
    }

    public Map<String, List<Object>> mocked() {
        Notes notes = new Notes();
        try (MockBook book = new MockBook()) {
            trade(book, notes);
            notes.add("mock", book.name(), Map.copyOf(book.held), book.journal().isPresent());
        }
        return notes.byTopic;
    }

    private static BookConfig.Builder keys() {
        return BookConfig.builder("desk")
                .symbols("A", "B", "C")
                .position("A", 2e6)
                .position("B", -5e5)
                .zone(ZoneOffset.UTC)
                .bar(Duration.ofMinutes(5))
                .set("multijump.bandwidth", 4)
                .set("swing.loss", 5_000)
                .set("limit.size.metric", "swing_largest")
                .set("limit.size.breach", 2.5e6)
                .set("fit.wait", true);
    }

    private static void feed(DirectBook book, long[] timesMs, double[][] prices, int from, int to, Notes notes) {
        Bar bar = new Bar();
        for (int row = from; row < to; row++) {
            if (row == TRADE_BAR) {
                notes.onCheck(book.check("B", 3.5e6));
                trade(book, notes);
            } else if (row == NEW_LIMIT_BAR) {
                raiseLimit(book);
            }
            notes.onReading(book.onBar(bar.set(timesMs[row], prices[row]), notes));
        }
    }

    private static void trade(Book book, Notes notes) {
        notes.add("trade", book.setPosition("B", 3e6).name());
    }

    private static void raiseLimit(Book book) {
        book.setLimits(BookConfig.of(Map.of("limit.size.metric", "swing_largest", "limit.size.breach", "6000000")));
    }

    private void pollUntil(Notes notes, String topic, int count) {
        while (notes.count(topic) < count) {
            if (engine.poll(notes, 64) == 0) {
                Thread.yield();
            }
        }
    }

    private void watch(Book book, Notes notes) {
        String name = book.name();
        notes.add("books", monitor.books().stream().map(Book::name).toArray());
        notes.add("found", engine.book(name).priceSymbols().toArray());
        notes.add("counters", monitor.counter(name, Counter.BARS), monitor.counter(name, Counter.SIGNALS));
        notes.add("counters", monitor.counter(Counter.ERRORS));
        notes.add("latest", monitor.latestReading(name).orElseThrow().valueOr("swing_total", Double.NaN));
        notes.add("breach", monitor.keys(name).keys().get("limit.size.breach"));
    }
}
