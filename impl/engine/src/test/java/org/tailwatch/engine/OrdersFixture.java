package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Order;
import org.tailwatch.api.Reading;
import org.tailwatch.api.Signal;
import org.tailwatch.api.Verdict;

/** A firm with the books "one" and "two" on A, B and C, whose prices stand at 100, 50 and 10. A and B are a sector. */
abstract class OrdersFixture extends EngineFixture {
    static final long MINUTE_MS = 60_000;
    static final long OPEN_MS = Instant.parse("2025-01-06T09:35:00Z").toEpochMilli();
    static final long LATER_MS = OPEN_MS + 600 * MINUTE_MS;

    DirectUniverse universe;
    Book firm;
    Book one;
    Book two;
    long nowMs;

    static BookConfig market(String... keys) {
        return config(Stream.concat(
                        Stream.of("name=market", "symbols=A,B,C", "sector.s=A,B", "zone=UTC", "feed.clock=host"),
                        Stream.of(keys))
                .toArray(String[]::new));
    }

    /** A limit is its name, its metric, its level and any further keys, parted by spaces. */
    static String[] limits(String... limits) {
        return Stream.of(limits)
                .map(limit -> limit.split(" ", -1))
                .flatMap(words -> Stream.concat(
                                Stream.of("metric=" + words[1], "breach=" + words[2]),
                                Stream.of(words).skip(3))
                        .map(key -> "limit." + words[0] + "." + key))
                .toArray(String[]::new);
    }

    void openDesk(String[] ofOne, String[] ofFirm, String... universeKeys) {
        universe = engine.openDirectUniverse(market(universeKeys));
        firm = universe.openBook(book("firm", ofFirm));
        one = universe.openBook(book(
                "one", Stream.concat(Stream.of("parent=firm"), Stream.of(ofOne)).toArray(String[]::new)));
        two = universe.openBook(book("two", "parent=firm"));
        barAtMs(OPEN_MS, 100, 50, 10);
    }

    void barAtMs(long timeMs, double... prices) {
        nowMs = timeMs;
        assertThat(universe.onBar(new Bar().set(timeMs, prices), this)).isEqualTo(BarStatus.ACCEPTED);
    }

    void bar(double... prices) {
        barAtMs(nowMs + 5 * MINUTE_MS, prices);
    }

    Order order() {
        return new Order().set(Order.NO_ID, nowMs);
    }

    Order held(long id) {
        return new Order().set(id, nowMs).holdUntil(LATER_MS);
    }

    Verdict verdict(Book of, Order order) {
        return universe.check(of, order).verdict();
    }

    Reading latest(String name) {
        return engine.monitor().currentReading(name).orElseThrow();
    }

    /** Those since the last call, as book, kind and subject. */
    List<String> heard() {
        universe.pollFits(this);
        List<String> all = List.copyOf(signals);
        signals.clear();
        return all;
    }

    @Override
    public void onSignal(Signal signal) {
        signals.add(signal.book() + " " + signal.kind() + " " + signal.subject());
    }
}
