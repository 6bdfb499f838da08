package org.tailwatch.it;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Universe;
import org.tailwatch.reference.SimulatedFeed;

/** A universe of eight instruments whose books, instruments and keys change in a cycle, which ends as it began. */
final class ChangingDesk {
    static final int CYCLE_BARS = 14 * SimulatedFeed.BARS_PER_DAY;

    private static final int STEP_BARS = 97;
    private static final int PROXY = 8;
    private static final int NEWCOMER = 9;

    private final Map<String, String> extraKeys;
    private final SimulatedFeed feed = new SimulatedFeed(NEWCOMER + 1, 100, 3);
    private final Bar bar = new Bar();
    private final double[] narrow = new double[PROXY + 1];
    private final double[] wide = new double[PROXY + 2];
    private final long[] pastTimesMs = new long[600];
    private final double[] pastPrices = new double[600];
    private boolean hasNewcomer;
    private int window = 500;
    private long sent;

    ChangingDesk(Map<String, String> extraKeys) {
        this.extraKeys = extraKeys;
    }

    BookConfig universeKeys() {
        BookConfig.Builder keys = SimulatedFeed.book(
                        "market", 500, IntStream.range(0, PROXY).toArray())
                .set("har.window", window);
        extraKeys.forEach(keys::set);
        return keys.build();
    }

    List<BookConfig> bookKeys() {
        return List.of(
                BookConfig.builder("firm")
                        .set("limit.day.metric", "var_day")
                        .set("limit.day.breach", 1.5e5)
                        .build(),
                BookConfig.builder("desk").parent("firm").build(),
                book("long", "desk", 0).set("mvar.window", window).build(),
                book("other", "firm", 4).set("mvar.model", "historical").build());
    }

    /** Makes the change that is due before the next bar, if there is one. */
    void change(Universe universe) {
        if (sent < CYCLE_BARS || sent % CYCLE_BARS % STEP_BARS != 0) {
            return;
        }
        switch ((int) (sent % CYCLE_BARS / STEP_BARS)) {
            case 1 -> universe.openBook(book("late", "desk", 2).build());
            case 2 -> {
                universe.add("NEW", "k1", pastTimesMs.clone(), pastPrices.clone());
                hasNewcomer = true;
            }
            case 3 -> find(universe, "late").setPosition("NEW", 2e6);
            case 4 -> universe.rename("S1", "FIRST");
            case 5 -> universe.move("S2", "k0");
            case 6 -> find(universe, "late").close();
            case 7 -> {
                universe.retire("NEW");
                hasNewcomer = false;
            }
            case 8 -> universe.rename("FIRST", "S1");
            case 9 -> universe.move("S2", "k2");
            case 10 -> {
                window = 1_100 - window;
                universe.configure(universeKeys());
                find(universe, "long").configure(bookKeys().get(2));
            }
            default -> {}
        }
    }

    /** Does not allocate. The book is the one called "long". */
    void trade(Book book) {
        if (sent % 41 == 0) {
            book.setPosition("S3", 1e6 * (sent / 41 % 4 - 1));
        }
    }

    /** Does not allocate. */
    Bar nextBar() {
        Bar all = feed.next();
        double[] prices = hasNewcomer ? wide : narrow;
        for (int i = 0; i < PROXY; i++) {
            prices[i] = all.price(i);
        }
        prices[PROXY] = all.price(NEWCOMER);
        prices[prices.length - 1] = all.price(NEWCOMER + 1);
        System.arraycopy(pastTimesMs, 1, pastTimesMs, 0, pastTimesMs.length - 1);
        System.arraycopy(pastPrices, 1, pastPrices, 0, pastPrices.length - 1);
        pastTimesMs[pastTimesMs.length - 1] = all.endTimeMs();
        pastPrices[pastPrices.length - 1] = all.price(NEWCOMER);
        sent++;
        return bar.set(all.endTimeMs(), prices);
    }

    static Book find(Universe universe, String name) {
        return universe.books().stream()
                .filter(book -> book.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static BookConfig.Builder book(String name, String parent, int first) {
        return BookConfig.builder(name)
                .parent(parent)
                .set("position.S" + first, 2e6)
                .set("position.S" + (first + 1), 1e6)
                .set("position.S" + (first + 2), -5e5);
    }
}
