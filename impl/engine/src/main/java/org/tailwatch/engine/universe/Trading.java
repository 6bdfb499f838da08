package org.tailwatch.engine.universe;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.orders.Basket;
import org.tailwatch.engine.output.CheckPath;
import org.tailwatch.engine.output.CheckRecord;

/**
 * A universe's events between two bars: trades, orders and the passing of time. It belongs to the thread that drives the
 * bars. The signals that they raise wait in the queue for a listener.
 */
public final class Trading {
    private final UniverseCore core;
    private final Market market;
    private final OrderChecker checker;
    private final AdviceFitter adviceFitter;
    private final Timekeeper timekeeper;
    private final Trade trade = new Trade();
    private final Basket basket = new Basket();
    // The books whose analytics have yet to hear of their trades.
    private @Nullable Scope firstTraded;
    private @Nullable Scope lastTraded;
    private boolean isInBatch;
    private boolean isAdviceWanted;

    Trading(UniverseCore core, String universe, int width) {
        this.core = core;
        market = core.market();
        Trial trial = new Trial(core, width);
        checker = new OrderChecker(core, trial);
        adviceFitter = new AdviceFitter(core, trial, checker, width);
        timekeeper = new Timekeeper(core, universe);
    }

    /** Room for one trade. */
    public Trade tradeBuffer() {
        return trade;
    }

    /** Room for one order. */
    public Basket basketBuffer() {
        return basket;
    }

    /** Takes a trade that is valid. */
    public PositionStatus trade(Trade made) {
        try {
            core.begin();
            // Another thread may have closed the book meanwhile.
            if (isOpen(made.bookId())) {
                core.log().trade(made);
                apply(made);
                judgeUnlessInBatch();
            }
            return PositionStatus.ACCEPTED;
        } catch (Throwable fault) {
            core.fail(fault);
            return PositionStatus.BOOK_FAILED;
        } finally {
            core.end();
        }
    }

    /** Judges an order whose legs are valid, and has it hold its room if it asks to and passes. */
    public CheckRecord check(Basket order) {
        try {
            core.begin();
            endBatch();
            readWallClock();
            long nowMs = Math.max(market.nowMs(), market.believable(order.timeMs()));
            boolean holds = order.holdUntilMs() != Order.NOT_HELD;
            PositionStatus status = !isOpen(order.bookId())
                    ? PositionStatus.BOOK_CLOSED
                    : core.isRefusedByJournal() || (holds && !core.canRecord())
                            ? PositionStatus.JOURNAL_FAILED
                            : holds ? market.orders.judgeHold(order, nowMs) : PositionStatus.ACCEPTED;
            if (status != PositionStatus.ACCEPTED) {
                return refuse(order.bookId(), order.id(), status);
            }
            CheckRecord answer = checker.check(order);
            if (holds && answer.verdict().passes()) {
                core.log().hold(order);
                reserve(order);
            }
            return answer;
        } catch (Throwable fault) {
            core.fail(fault);
            return refuse(order.bookId(), order.id(), PositionStatus.BOOK_FAILED);
        } finally {
            core.end();
        }
    }

    /** For a replay: an order that passed its check. */
    public void hold(Basket order) {
        core.begin();
        try {
            reserve(order);
        } finally {
            core.end();
        }
    }

    /** Takes a fill whose legs are valid. */
    public PositionStatus fill(Basket filled) {
        try {
            core.begin();
            boolean isOfOrder = filled.id() != Order.NO_ID;
            PositionStatus status = !isOpen(filled.bookId())
                    ? PositionStatus.BOOK_CLOSED
                    : !core.canRecord()
                            ? PositionStatus.JOURNAL_FAILED
                            : isOfOrder ? market.orders.judgeFill(filled) : PositionStatus.ACCEPTED;
            if (status == PositionStatus.ACCEPTED) {
                core.log().fill(filled);
                if (isOfOrder) {
                    market.orders.takeJudgedFill(filled);
                }
                for (int leg = 0; leg < filled.legCount(); leg++) {
                    apply(filled.toTrade(leg, trade));
                }
                judgeUnlessInBatch();
            }
            return status;
        } catch (Throwable fault) {
            core.fail(fault);
            return PositionStatus.BOOK_FAILED;
        } finally {
            core.end();
        }
    }

    /** Only a cancellation looks at the book. */
    public PositionStatus request(Request request, int bookId, long number) {
        try {
            core.begin();
            switch (request) {
                case CANCEL -> {
                    if (!market.orders.isOpen(bookId, number)) {
                        return PositionStatus.UNKNOWN_ORDER;
                    }
                    if (!core.canRecord()) {
                        return PositionStatus.JOURNAL_FAILED;
                    }
                    core.log().request(request, bookId, number);
                    market.orders.cancel(number);
                }
                case BEGIN_BATCH -> {
                    core.log().request(request, bookId, number);
                    market.noteTime(number);
                    isInBatch = true;
                }
                case END_BATCH -> endBatch();
                case CLOCK -> advanceTo(number);
            }
            return PositionStatus.ACCEPTED;
        } catch (Throwable fault) {
            core.fail(fault);
            return PositionStatus.BOOK_FAILED;
        } finally {
            core.end();
        }
    }

    /** The answer to an order, a fill or a cancellation that was not taken. */
    public CheckRecord refuse(int bookId, long requestId, PositionStatus status) {
        UniverseSetup setup = core.setups().inForce();
        return refuse(setup.scope(isOpen(bookId) ? bookId : Scope.UNIVERSE_ID).noLimits(), requestId, status);
    }

    public CheckRecord refuse(CheckPath book, long requestId, PositionStatus status) {
        return checker.answer().reset(book, requestId, status);
    }

    /** Off the bar lane, while the universe stands still. */
    public List<Order> openOrders(int bookId) {
        return market.orders.copyOf(bookId, market.instruments.priced(), market.nowMs());
    }

    /** Whether {@link UniverseCore#pollFits} would act on the clock, or on a risk manager's command. */
    public boolean needsPoll() {
        return !core.hasFailed()
                && (core.setups().hasWaitingCommand()
                        || timekeeper.isDue(timekeeper.wallMs(core.setups().inForce())));
    }

    Timekeeper timekeeper() {
        return timekeeper;
    }

    AdviceFitter adviceFitter() {
        return adviceFitter;
    }

    void readWallClock() {
        advanceTo(timekeeper.wallMs(core.setups().inForce()));
    }

    /** It is recorded also when another event brings it about, since fits may lie between the two records. */
    void endBatch() {
        if (isInBatch) {
            core.log().request(Request.END_BATCH, Scope.UNIVERSE_ID, 0);
            isInBatch = false;
            judgeUnlessInBatch();
        }
    }

    void onAdviceWanted() {
        isAdviceWanted = true;
    }

    /** Once every book stands as the event leaves it, since advice is checked against the ancestors' limits too. */
    void giveAdvice() {
        if (isAdviceWanted && !isInBatch) {
            isAdviceWanted = false;
            for (ScopeSetup book : core.setups().inForce().bookSetups()) {
                for (RunningAnalytic analytic : book.perBar()) {
                    analytic.advise();
                }
            }
        }
    }

    /** A fit that comes between two bars can change a column that a limit watches. */
    void onFit(int scopeId) {
        for (Scope book : core.setups().inForce().bookScopes()) {
            if (!isInBatch && (scopeId == Scope.UNIVERSE_ID || scopeId == book.id())) {
                book.judgeIfBehind();
            }
        }
        giveAdvice();
    }

    private void advanceTo(long nowMs) {
        if (timekeeper.isDue(nowMs)) {
            endBatch();
            core.log().request(Request.CLOCK, Scope.UNIVERSE_ID, nowMs);
            timekeeper.advanceTo(nowMs);
        }
    }

    private void reserve(Basket order) {
        market.orders.hold(order, Math.max(market.nowMs(), market.believable(order.timeMs())));
    }

    private boolean isOpen(int bookId) {
        return core.setups().inForce().has(bookId);
    }

    private void apply(Trade made) {
        Scope book = core.setups().inForce().scope(made.bookId());
        if (book.positions().own().isAt(made)) {
            return;
        }
        if (made.kind() != Trade.Kind.AMOUNT) {
            market.noteTime(made.timeMs());
        }
        market.trades.add(market.history.count(), made, book.positions().own());
        book.trade(made);
        for (Scope traded = book; traded != null; traded = traded.setup().parent()) {
            if (traded.nextTraded == null && traded != lastTraded) {
                if (lastTraded == null) {
                    firstTraded = traded;
                } else {
                    lastTraded.nextTraded = traded;
                }
                lastTraded = traded;
            }
        }
    }

    private void judgeUnlessInBatch() {
        if (isInBatch) {
            return;
        }
        for (Scope book = firstTraded; book != null; book = firstTraded) {
            firstTraded = book.nextTraded;
            book.nextTraded = null;
            if (isOpen(book.id())) {
                book.tellTrades();
                book.judgeBetweenBars();
            }
        }
        lastTraded = null;
        giveAdvice();
        core.startFitsUnlessWaiting();
    }
}
