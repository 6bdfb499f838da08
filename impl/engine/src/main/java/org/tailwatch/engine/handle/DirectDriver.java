package org.tailwatch.engine.handle;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.orders.Basket;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.Output;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.store.Patience;
import org.tailwatch.engine.support.FaultSite;
import org.tailwatch.engine.universe.Request;
import org.tailwatch.engine.universe.Scope;
import org.tailwatch.engine.universe.Trading;
import org.tailwatch.engine.universe.UniverseSetup;

/** Drives a universe on the host's own thread. */
public final class DirectDriver extends Driver {
    private static final long CLOSING_PATIENCE_MS = 5_000;

    /** A call that finds another under way is turned away, and never waits. */
    private enum Call {
        NONE,
        UNDER_WAY,
        THEN_CLOSE
    }

    private final AtomicReference<Call> call = new AtomicReference<>(Call.NONE);
    private final ListenerOutput output = new ListenerOutput();
    private final String description;
    private final FaultSite listenerFaults;
    private SignalListener listener = SignalListener.IGNORE;
    private @Nullable ReadingListener readingListener;
    private @Nullable Frame lastReading;
    private @Nullable Thread caller;
    private boolean hasBorrowed;

    public DirectDriver(UniverseSpec spec) {
        description = spec.describe();
        listenerFaults = new FaultSite(
                "the listener of " + description,
                () -> core().surroundings().counters().onError());
    }

    /** For a private book, whose reading comes last. */
    Reading onBarOfBook(Bar bar, SignalListener callListener) {
        take(bar, callListener, null);
        return requireNonNull(lastReading);
    }

    BarStatus onBar(Bar bar, ReadingListener callListener) {
        return take(bar, callListener, callListener);
    }

    void closeDay(SignalListener callListener) {
        enter(callListener);
        try {
            if (!isClosed()) {
                core().closeDay(output);
            }
        } finally {
            leave();
        }
    }

    void pollFits(SignalListener callListener) {
        enter(callListener);
        try {
            if (!isClosed()) {
                core().pollFits(output);
            }
        } finally {
            leave();
        }
    }

    TradeCheck check(OpenBook book, String symbol, double change) {
        enter(SignalListener.IGNORE);
        try {
            int index = core().latestSetup().tradableIndexOf(symbol);
            PositionStatus status = judge(book, index, change);
            Trading trading = core().trading();
            return status == PositionStatus.ACCEPTED
                    ? trading.check(
                            trading.basketBuffer().setUntimed(book.id(), 0).addAmount(index, change))
                    : trading.refuse(book.noLimits(), 0, status);
        } finally {
            leave();
        }
    }

    TradeCheck check(OpenBook book, Order order) {
        enter(SignalListener.IGNORE);
        try {
            PositionStatus status = judgeOrder(core().latestSetup(), book, order);
            return status == PositionStatus.ACCEPTED
                    ? core().trading().check(basketOf(book, order))
                    : core().trading().refuse(book.noLimits(), order.id(), status);
        } finally {
            leave();
        }
    }

    PositionStatus fill(OpenBook book, Order filled, SignalListener callListener) {
        enter(callListener);
        try {
            PositionStatus status = judgeFill(core().latestSetup(), book, filled);
            if (status == PositionStatus.ACCEPTED) {
                status = core().trading().fill(basketOf(book, filled));
                core().deliverSignals(output);
            }
            return status;
        } finally {
            leave();
        }
    }

    void advanceTo(long nowMs, SignalListener callListener) {
        enter(callListener);
        try {
            if (!isClosed()) {
                core().trading().request(Request.CLOCK, Scope.UNIVERSE_ID, nowMs);
                core().deliverSignals(output);
            }
        } finally {
            leave();
        }
    }

    @Override
    PositionStatus request(OpenBook book, Request request, long number) {
        enter(SignalListener.IGNORE);
        try {
            return book.isClosed()
                    ? PositionStatus.BOOK_CLOSED
                    : core().trading().request(request, book.id(), number);
        } finally {
            leave();
        }
    }

    @Override
    PositionStatus trade(OpenBook book, Trade.Kind kind, String symbol, long timeMs, double value, double price) {
        enter(SignalListener.IGNORE);
        try {
            UniverseSetup setup = core().latestSetup();
            int index = setup.tradableIndexOf(symbol);
            PositionStatus status = judgeOwn(setup, book, index, value, price);
            if (status == PositionStatus.ACCEPTED && kind != Trade.Kind.AMOUNT && !core().canRecord()) {
                return PositionStatus.JOURNAL_FAILED;
            }
            if (status == PositionStatus.ACCEPTED) {
                Trading trading = core().trading();
                status = trading.trade(trading.tradeBuffer().set(kind, book.id(), index, timeMs, value, price));
            }
            return status;
        } finally {
            leave();
        }
    }

    /** The caller is the thread that hands the bars over, so there is nothing to wait for. */
    @Override
    void betweenBars(Runnable work) {
        enter(SignalListener.IGNORE);
        try {
            work.run();
        } finally {
            leave();
        }
    }

    @Override
    boolean release() {
        if (!call.compareAndSet(Call.UNDER_WAY, Call.THEN_CLOSE)) {
            closeCore();
            return true;
        }
        // The call under way closes it, so that the bar which it reports is in the journal.
        return caller != Thread.currentThread() && Patience.await(() -> core().isClosed(), CLOSING_PATIENCE_MS);
    }

    private void closeCore() {
        core().close();
        listenerFaults.logTotal();
    }

    private Basket basketOf(OpenBook book, Order order) {
        UniverseSetup setup = core().latestSetup();
        Basket basket = core().trading().basketBuffer().set(book.id(), order.id(), order.timeMs(), order.holdUntilMs());
        for (int leg = 0; leg < order.legCount(); leg++) {
            basket.add(
                    setup.tradableIndexOf(order.symbol(leg)), order.isQuantity(leg), order.size(leg), order.price(leg));
        }
        return basket;
    }

    private BarStatus take(Bar bar, SignalListener callListener, @Nullable ReadingListener ofReadings) {
        requireNonNull(bar, "bar");
        enter(callListener);
        try {
            if (hasBorrowed) {
                hasBorrowed = false;
                giveBackLive();
            }
            readingListener = ofReadings;
            return isClosed() ? core().refuse(bar, BarStatus.BOOK_CLOSED, output) : core().onBar(bar, output);
        } finally {
            leave();
        }
    }

    private void enter(SignalListener callListener) {
        requireNonNull(callListener, "listener");
        if (!call.compareAndSet(Call.NONE, Call.UNDER_WAY)) {
            throw new IllegalStateException(description + " was called from its listener or from two threads");
        }
        caller = Thread.currentThread();
        listener = callListener;
        hasBorrowed = !isLive() && borrow();
        if (!hasBorrowed && !isLive()) {
            leave();
            throw new IllegalStateException(description + " is loading history on another thread");
        }
    }

    /** Forgets the listener, whose bundle may stop while the universe stays open. */
    private void leave() {
        listener = SignalListener.IGNORE;
        readingListener = null;
        caller = null;
        if (hasBorrowed) {
            hasBorrowed = false;
            giveBack();
        }
        if (call.getAndSet(Call.NONE) == Call.THEN_CLOSE) {
            closeCore();
        }
    }

    private final class ListenerOutput implements Output {
        @Override
        public void signal(SignalRecord signal) {
            try {
                listener.onSignal(signal);
            } catch (Throwable fault) {
                listenerFaults.report(fault);
            }
        }

        @Override
        public void reading(Frame reading) {
            try {
                if (readingListener == null) {
                    lastReading = reading;
                } else {
                    readingListener.onReading(reading);
                }
            } catch (Throwable fault) {
                listenerFaults.report(fault);
            }
        }

        @Override
        public void day(Frame day) {
            try {
                if (day.shape().isHeard()) {
                    listener.onDay(day);
                }
            } catch (Throwable fault) {
                listenerFaults.report(fault);
            }
        }
    }
}
