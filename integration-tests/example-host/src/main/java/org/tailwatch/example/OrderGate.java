package org.tailwatch.example;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Columns;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Keys;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.journal.JournalService;

/**
 * Stands between three desks and the market. An order goes out only if the limits of its desk and of the firm let it,
 * and it holds its room until it is done. The system property {@code example.gate.journal} names its journal.
 */
@Component(service = OrderGate.class)
public final class OrderGate {
    private static final Duration TIME_IN_FORCE = Duration.ofHours(1);

    private final DirectUniverse market;
    private final Map<String, Book> books = new HashMap<>();

    /** If the journal has them, the positions, the open orders and the latched breaches are back when this returns. */
    @Activate
    public OrderGate(
            @Reference Engine engine,
            @Reference JournalService journals,
            @Reference(target = "(name=var)") AnalyticProvider valueAtRisk,
            @Reference(target = "(name=multijump)") AnalyticProvider multiJumps) {
        market = engine.openDirectUniverse(BookConfig.builder("market")
                .symbols("GS", "JPM", "CVX", "XOM", "AAPL", "MSFT")
                .zone(ZoneOffset.UTC)
                .bar(Duration.ofMinutes(5))
                .set(Keys.HOURS, "09:30-16:00")
                .set(Keys.ANALYTICS, "var,multijump")
                .set(Keys.MULTIJUMP_BANDWIDTH, 2)
                .set(Keys.FEED_CLOCK, "host")
                .set(Keys.FIT_WAIT, true)
                .set(Keys.JOURNAL_DIR, System.getProperty("example.gate.journal", "gate-journal"))
                .build());
        BookConfig firm = BookConfig.builder("firm")
                .limit("gross", Columns.GROSS_EXPOSURE, 10e6)
                .set(Keys.limit("gross", Keys.LIMIT_TIGHTEN), 0.5)
                .limit("risk", Columns.VAR_DAY, 1e6)
                .build();
        market.openBooks(List.of(firm, desk("banks"), desk("energy"), desk("tech")))
                .forEach(book -> books.put(book.name(), book));
    }

    public void loadHistory(Bar bar) {
        market.loadHistory(bar);
    }

    public void onBar(Bar bar, ReadingListener listener) {
        market.onBar(bar, listener);
    }

    public void onTimer(long nowMs, SignalListener alerts) {
        market.advanceTo(nowMs, alerts);
    }

    /** Send the order only if the verdict passes. */
    public TradeCheck submit(String desk, Order order) {
        return market.check(book(desk), order.holdUntil(order.timeMs() + TIME_IN_FORCE.toMillis()));
    }

    /** A fill is a fact, so one that its reservation does not cover is booked all the same. */
    public PositionStatus onFill(String desk, Order filled, SignalListener alerts) {
        PositionStatus status = market.fill(book(desk), filled, alerts);
        if (status != PositionStatus.UNKNOWN_ORDER && status != PositionStatus.BEYOND_RESERVATION) {
            return status;
        }
        book(desk).cancel(filled.id());
        return market.fill(book(desk), filled.withId(Order.NO_ID), alerts);
    }

    public Book book(String name) {
        return requireNonNull(books.get(name), name);
    }

    @Deactivate
    void close() {
        market.close();
    }

    private static BookConfig desk(String name) {
        return BookConfig.builder(name)
                .parent("firm")
                .limit("name", Columns.LARGEST_EXPOSURE, 3e6)
                .limit("stop", Columns.DRAWDOWN_DAY, 40_000)
                .set(Keys.limit("stop", Keys.LIMIT_LATCH), true)
                .set(Keys.limit("stop", Keys.LIMIT_EXIT), Columns.GROSS_EXPOSURE)
                .build();
    }
}
