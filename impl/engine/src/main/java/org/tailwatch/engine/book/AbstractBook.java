package org.tailwatch.engine.book;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;

/** What direct and ring books share: their description, their warm-up, and being closed once. */
public abstract class AbstractBook implements Book {
    private enum Phase {
        NEW,
        LOADING,
        LIVE
    }

    private final BookCore core;
    private final Consumer<AbstractBook> onClose;

    // It also hands the book's state over from the thread that loaded history to the one that takes live bars.
    private final AtomicReference<Phase> phase = new AtomicReference<>(Phase.NEW);
    private final AtomicBoolean closed = new AtomicBoolean();

    protected AbstractBook(BookCore core, Consumer<AbstractBook> onClose) {
        this.core = core;
        this.onClose = onClose;
    }

    public final BookCore core() {
        return core;
    }

    @Override
    public final String name() {
        return core.spec().name();
    }

    @Override
    public final List<String> priceSymbols() {
        return core.spec().priceSymbols();
    }

    @Override
    public final List<String> columns() {
        return core.roster().columns();
    }

    @Override
    public final List<String> dayColumns() {
        return core.roster().dayColumns();
    }

    @Override
    public final BarStatus loadHistory(Bar bar) {
        if (isClosed()) {
            return BarStatus.BOOK_CLOSED;
        }
        if (!phase.compareAndSet(Phase.NEW, Phase.LOADING)) {
            throw new IllegalStateException(
                    "book '" + name() + "' takes history only before its first live bar, and from one thread");
        }
        try {
            return core.loadHistory(bar);
        } finally {
            phase.set(Phase.NEW);
        }
    }

    @Override
    public final void close() {
        if (closed.compareAndSet(false, true)) {
            onClose.accept(this);
            release();
        }
    }

    protected final boolean isClosed() {
        return closed.get();
    }

    /** Ends the warm-up. It fails only while another thread is inside {@link #loadHistory}. */
    protected final boolean goLive() {
        return isLive() || phase.compareAndSet(Phase.NEW, Phase.LIVE) || isLive();
    }

    protected final boolean isLive() {
        return phase.get() == Phase.LIVE;
    }

    /** Lets go of the analytics, once no bar can reach them. */
    protected abstract void release();
}
