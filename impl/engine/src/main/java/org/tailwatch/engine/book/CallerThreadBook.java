package org.tailwatch.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.engine.output.BookOutput;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.support.FaultSite;

/** A book that the host drives on its own thread. */
public final class CallerThreadBook extends AbstractBook implements DirectBook {
    private final ListenerOutput output = new ListenerOutput();
    private final FaultSite listenerFaults;
    private final Consumer<AbstractBook> onReleased;
    private SignalListener listener = SignalListener.IGNORE;
    private boolean inCall;

    public CallerThreadBook(BookCore core, Consumer<AbstractBook> onClose, Consumer<AbstractBook> onReleased) {
        super(core, onClose);
        this.onReleased = onReleased;
        listenerFaults = new FaultSite("the listener of book '" + name() + "'", core.counters()::onError);
    }

    @Override
    public Reading onBar(Bar bar, SignalListener callListener) {
        enter(callListener);
        try {
            goLive();
            return isClosed() ? core().refuse(bar, BarStatus.BOOK_CLOSED) : core().onBar(bar, output);
        } finally {
            leave();
        }
    }

    @Override
    public void closeDay(SignalListener callListener) {
        enter(callListener);
        try {
            if (!isClosed()) {
                core().closeDay(output);
            }
        } finally {
            leave();
        }
    }

    @Override
    public void pollFits(SignalListener callListener) {
        enter(callListener);
        try {
            if (!isClosed()) {
                core().pollFits(output);
            }
        } finally {
            leave();
        }
    }

    @Override
    public PositionStatus setPosition(String symbol, double amount) {
        int index = indexOf(symbol);
        PositionStatus status = checkPosition(index, amount);
        enter(SignalListener.IGNORE);
        try {
            if (status == PositionStatus.ACCEPTED) {
                core().setPosition(index, amount);
            }
            return status;
        } finally {
            leave();
        }
    }

    @Override
    public TradeCheck check(String symbol, double change) {
        int index = indexOf(symbol);
        PositionStatus status = checkPosition(index, change);
        enter(SignalListener.IGNORE);
        try {
            return status == PositionStatus.ACCEPTED ? core().check(0, index, change) : core().refuseCheck(status);
        } finally {
            leave();
        }
    }

    @Override
    protected void release() {
        core().close();
        listenerFaults.logTotal();
        onReleased.accept(this);
    }

    private void enter(SignalListener callListener) {
        if (inCall) {
            throw new IllegalStateException("book '" + name() + "' was called from its listener or from two threads");
        }
        listener = requireNonNull(callListener, "listener");
        inCall = true;
    }

    /** Forgets the listener, whose bundle may stop while the book stays open. */
    private void leave() {
        listener = SignalListener.IGNORE;
        inCall = false;
    }

    private final class ListenerOutput implements BookOutput {
        @Override
        public void signal(SignalRecord signal) {
            try {
                listener.onSignal(signal);
            } catch (Throwable fault) {
                listenerFaults.report(fault);
            }
        }

        @Override
        public void day(Frame day) {
            try {
                listener.onDay(day);
            } catch (Throwable fault) {
                listenerFaults.report(fault);
            }
        }
    }
}
