package org.tailwatch.engine.handle;

import java.util.List;
import java.util.Optional;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.api.Universe;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.engine.codecs.OrderUse;
import org.tailwatch.engine.universe.InstrumentChange;
import org.tailwatch.engine.universe.Scope;

/** A shared universe as one part of a host holds it. The books that it opens through this are that part's own. */
abstract class UniverseView implements Universe {
    private final OpenUniverse universe;
    private final Owner user;

    UniverseView(OpenUniverse universe, Owner user) {
        this.universe = universe;
        this.user = user;
    }

    @Override
    public final String name() {
        return universe.name();
    }

    @Override
    public final List<String> priceSymbols() {
        return universe.setup().instruments().priced();
    }

    @Override
    public final List<String> columns() {
        return universe.setup().columns(Scope.UNIVERSE_ID);
    }

    @Override
    public final List<String> dayColumns() {
        return universe.setup().dayColumns(Scope.UNIVERSE_ID);
    }

    @Override
    public final Optional<BookJournal> journal() {
        return universe.journal();
    }

    @Override
    public final BarStatus loadHistory(Bar bar) {
        return universe.driver().loadHistory(bar);
    }

    @Override
    public final List<Book> openBooks(List<BookConfig> configs) {
        return universe.openBooks(configs, user);
    }

    @Override
    public final List<Book> books() {
        return universe.books();
    }

    @Override
    public final void configure(BookConfig config) {
        universe.configure(config);
    }

    @Override
    public final void add(String symbol, String sector, long[] endTimesMs, double[] prices) {
        universe.changeInstruments(
                edits -> InstrumentChange.add(symbol, edits.add(symbol, sector), endTimesMs, prices));
    }

    @Override
    public final void declare(List<PriceAction> actions) {
        universe.declare(actions);
    }

    @Override
    public final void retire(String symbol) {
        universe.changeInstruments(edits -> new InstrumentChange("retire", symbol, edits.retire(symbol)));
    }

    @Override
    public final void rename(String symbol, String newSymbol) {
        universe.changeInstruments(edits -> new InstrumentChange("rename", symbol, edits.rename(symbol, newSymbol)));
    }

    @Override
    public final void move(String symbol, String sector) {
        universe.changeInstruments(edits -> new InstrumentChange("move", symbol, edits.move(symbol, sector)));
    }

    @Override
    public final void close() {
        universe.closeForHost();
    }

    /** A book of another universe is a mistake in the host's set-up, and not a fact about a trade. */
    final OpenBook own(Book book) {
        if (book instanceof OpenBook open && open.universe() == universe) {
            return open;
        }
        throw new ConfigException("book '" + book.name() + "' is not one of universe '" + name() + "'");
    }

    static final class OfDirect extends UniverseView implements DirectUniverse {
        private final DirectDriver driver;

        OfDirect(OpenUniverse universe, DirectDriver driver, Owner user) {
            super(universe, user);
            this.driver = driver;
        }

        @Override
        public BarStatus onBar(Bar bar, ReadingListener listener) {
            return driver.onBar(bar, listener);
        }

        @Override
        public TradeCheck check(Book book, String symbol, double change) {
            return driver.check(own(book), symbol, change);
        }

        @Override
        public TradeCheck check(Book book, Order order) {
            return driver.check(own(book), order);
        }

        @Override
        public PositionStatus fill(Book book, Order filled, SignalListener listener) {
            return driver.fill(own(book), filled, listener);
        }

        @Override
        public void advanceTo(long nowMs, SignalListener listener) {
            driver.advanceTo(nowMs, listener);
        }

        @Override
        public void closeDay(SignalListener listener) {
            driver.closeDay(listener);
        }

        @Override
        public void pollFits(SignalListener listener) {
            driver.pollFits(listener);
        }
    }

    static final class OfRing extends UniverseView implements RingUniverse {
        private final RingDriver driver;

        OfRing(OpenUniverse universe, RingDriver driver, Owner user) {
            super(universe, user);
            this.driver = driver;
        }

        @Override
        public OfferStatus offer(Bar bar) {
            return driver.offer(bar);
        }

        @Override
        public PositionStatus offerCheck(long requestId, Book book, String symbol, double change) {
            return driver.offerCheck(requestId, own(book), symbol, change);
        }

        @Override
        public PositionStatus offerCheck(Book book, Order order) {
            return driver.offerOrder(own(book), order, OrderUse.CHECK);
        }

        @Override
        public PositionStatus offerFill(Book book, Order filled) {
            return driver.offerOrder(own(book), filled, OrderUse.FILL);
        }

        @Override
        public OfferStatus offerTime(long nowMs) {
            return driver.offerTime(nowMs);
        }

        @Override
        public OfferStatus offerDayClose() {
            return driver.offerDayClose();
        }

        @Override
        public int poll(ReadingListener listener, int limit) {
            return driver.poll(listener, limit);
        }
    }
}
