package org.tailwatch.engine.handle;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.orders.Basket;
import org.tailwatch.engine.output.ReadingShape;
import org.tailwatch.engine.universe.Request;
import org.tailwatch.engine.universe.UniverseCore;
import org.tailwatch.engine.universe.UniverseSetup;

/** How a universe's bars reach it: on the host's own thread, or through a ring. */
public abstract class Driver {
    /** Who may touch the universe. Until it is live, that is whoever takes it from {@link #IDLE}. */
    private enum Phase {
        IDLE,
        LOADING_HISTORY,
        BORROWED,
        LIVE
    }

    // It also hands the universe's state over from the thread that set it up to the one that takes live bars.
    private final AtomicReference<Phase> phase = new AtomicReference<>(Phase.IDLE);
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile @Nullable UniverseCore core;

    public final UniverseCore core() {
        return requireNonNull(core);
    }

    public final boolean isClosed() {
        return closed.get();
    }

    /** 0 for a counter that is not about its rings. */
    public long depth(Counter counter) {
        return 0;
    }

    /** On the fit lane. */
    public void onFitComputed() {}

    /** Throws a {@link ConfigException} for a reading that it could not deliver. */
    public void requireRoomFor(ReadingShape reading) {}

    /** The same for the bars and signals of so many prices. */
    public void requireRoomFor(UniverseSpec spec, int width) {}

    /** The universe has opened, and bars may come. */
    void start() {}

    /** The position in its bar ring after all that has been offered. */
    long ringPosition() {
        return 0;
    }

    /** Runs work on the caller's thread, between the bars handed over so far and the next. */
    abstract void betweenBars(Runnable work);

    /** Takes the fields of a {@link Trade}, since any thread may call it. */
    abstract PositionStatus trade(
            OpenBook book, Trade.Kind kind, String symbol, long timeMs, double value, double price);

    abstract PositionStatus request(OpenBook book, Request request, long number);

    /** Lets go of the universe once no bar can reach it. It returns whether that has happened already. */
    abstract boolean release();

    final void setCore(UniverseCore next) {
        core = next;
    }

    /** Returns false if it was closed already. */
    final boolean markClosed() {
        return closed.compareAndSet(false, true);
    }

    final BarStatus loadHistory(Bar bar) {
        requireNonNull(bar, "bar");
        if (isClosed()) {
            return BarStatus.BOOK_CLOSED;
        }
        if (!takeFromIdle(Phase.LOADING_HISTORY)) {
            throw new IllegalStateException(core().latestSetup().spec().describe()
                    + " takes history only before its first live bar, and from one thread");
        }
        try {
            return core().loadHistory(bar);
        } finally {
            giveBack();
        }
    }

    /** Puts published changes in force at once if no bar has come yet, so that they do not pile up during a long set-up. */
    final void adoptIfIdle() {
        if (phase.compareAndSet(Phase.IDLE, Phase.BORROWED)) {
            try {
                core().adoptChangesWithoutLosses();
            } finally {
                giveBack();
            }
        }
    }

    final boolean isLive() {
        return phase.get() == Phase.LIVE;
    }

    /** Ends the set-up. It never waits, and fails while another thread has the universe. */
    final boolean tryToGoLive() {
        return isLive() || phase.compareAndSet(Phase.IDLE, Phase.LIVE) || isLive();
    }

    /** Takes a universe that is not live yet. It returns false if it is live, or is loading history. */
    final boolean borrow() {
        return takeFromIdle(Phase.BORROWED);
    }

    final void giveBack() {
        phase.set(Phase.IDLE);
    }

    final void giveBackLive() {
        phase.set(Phase.LIVE);
    }

    /** The status of a position, or of a change of one, in the instrument at this index. */
    static PositionStatus judge(OpenBook book, int index, double amount) {
        if (book.isClosed()) {
            return PositionStatus.BOOK_CLOSED;
        }
        if (index == Instruments.UNKNOWN) {
            return PositionStatus.UNKNOWN_SYMBOL;
        }
        return Math.abs(amount) < BookSpec.MAX_POSITION ? PositionStatus.ACCEPTED : PositionStatus.INVALID_AMOUNT;
    }

    /** The same for a position that is to be set, which a parent cannot take. */
    static PositionStatus judgeOwn(UniverseSetup setup, OpenBook book, int index, double amount, double price) {
        PositionStatus status = judge(book, index, amount);
        if (status == PositionStatus.ACCEPTED
                && !(Math.abs(price) < BookSpec.MAX_POSITION
                        && (price > 0 || setup.conventions().terms().isDifference(index)))) {
            return PositionStatus.INVALID_PRICE;
        }
        return status == PositionStatus.ACCEPTED && setup.hasChildren(book.id()) ? PositionStatus.HAS_CHILDREN : status;
    }

    /** The status of an order that is to be checked, as far as any thread can tell. */
    static PositionStatus judgeOrder(UniverseSetup setup, OpenBook book, Order order) {
        PositionStatus status = judgeWhole(book, order);
        for (int leg = 0; leg < order.legCount() && status == PositionStatus.ACCEPTED; leg++) {
            status = judge(book, setup.tradableIndexOf(order.symbol(leg)), order.size(leg));
        }
        boolean holdsInParent = order.holdUntilMs() != Order.NOT_HELD && setup.hasChildren(book.id());
        return status == PositionStatus.ACCEPTED && holdsInParent ? PositionStatus.HAS_CHILDREN : status;
    }

    /** The same for a fill. */
    static PositionStatus judgeFill(UniverseSetup setup, OpenBook book, Order filled) {
        PositionStatus status = judgeWhole(book, filled);
        for (int leg = 0; leg < filled.legCount() && status == PositionStatus.ACCEPTED; leg++) {
            double price = filled.isQuantity(leg) ? filled.price(leg) : OpenBook.NO_PRICE;
            status = judgeOwn(setup, book, setup.tradableIndexOf(filled.symbol(leg)), filled.size(leg), price);
        }
        return status;
    }

    private static PositionStatus judgeWhole(OpenBook book, Order order) {
        if (book.isClosed()) {
            return PositionStatus.BOOK_CLOSED;
        }
        return order.legCount() > Basket.MAX_LEGS ? PositionStatus.TOO_MANY_LEGS : PositionStatus.ACCEPTED;
    }

    private boolean takeFromIdle(Phase next) {
        for (Phase now = phase.get(); now == Phase.IDLE || now == Phase.BORROWED; now = phase.get()) {
            if (phase.compareAndSet(Phase.IDLE, next)) {
                return true;
            }
            Thread.onSpinWait();
        }
        return false;
    }
}
