package org.tailwatch.engine.handle;

import java.util.List;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.engine.codecs.OrderUse;
import org.tailwatch.engine.universe.Scope;

/** The one book of a private universe, through which a host drives that universe too. */
abstract class PrivateBook extends OpenBook {
    PrivateBook(OpenUniverse universe, Scope scope) {
        super(universe, scope);
    }

    @Override
    public final BarStatus loadHistory(Bar bar) {
        return universe().driver().loadHistory(bar);
    }

    @Override
    public final void declare(List<PriceAction> actions) {
        universe().declare(actions);
    }

    @Override
    public final void closeAsOwner() {
        universe().closeAndAnnounce();
    }

    static final class OfDirect extends PrivateBook implements DirectBook {
        private final DirectDriver driver;

        OfDirect(OpenUniverse universe, Scope scope, DirectDriver driver) {
            super(universe, scope);
            this.driver = driver;
        }

        @Override
        public Reading onBar(Bar bar, SignalListener listener) {
            return driver.onBarOfBook(bar, listener);
        }

        @Override
        public TradeCheck check(String symbol, double change) {
            return driver.check(this, symbol, change);
        }

        @Override
        public TradeCheck check(Order order) {
            return driver.check(this, order);
        }

        @Override
        public PositionStatus fill(Order filled, SignalListener listener) {
            return driver.fill(this, filled, listener);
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

    static final class OfRing extends PrivateBook implements RingBook {
        private final RingDriver driver;

        OfRing(OpenUniverse universe, Scope scope, RingDriver driver) {
            super(universe, scope);
            this.driver = driver;
        }

        @Override
        public OfferStatus offer(Bar bar) {
            return driver.offer(bar);
        }

        @Override
        public PositionStatus offerCheck(long requestId, String symbol, double change) {
            return driver.offerCheck(requestId, this, symbol, change);
        }

        @Override
        public PositionStatus offerCheck(Order order) {
            return driver.offerOrder(this, order, OrderUse.CHECK);
        }

        @Override
        public PositionStatus offerFill(Order filled) {
            return driver.offerOrder(this, filled, OrderUse.FILL);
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
