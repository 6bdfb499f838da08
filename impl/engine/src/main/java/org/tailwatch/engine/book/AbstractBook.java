package org.tailwatch.engine.book;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.agrona.collections.Object2IntHashMap;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.support.Log;

/** What direct and ring books share: their description, their warm-up, and being closed once. */
public abstract class AbstractBook implements Book {
    private enum Phase {
        NEW,
        LOADING,
        LIVE
    }

    private final BookCore core;
    private final Object2IntHashMap<String> instrumentIndexes = new Object2IntHashMap<>(-1);
    private final Consumer<AbstractBook> onClose;

    // It also hands the book's state over from the thread that loaded history to the one that takes live bars.
    private final AtomicReference<Phase> phase = new AtomicReference<>(Phase.NEW);
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile boolean shared;
    private volatile Optional<BookJournal> journal = Optional.empty();

    protected AbstractBook(BookCore core, Consumer<AbstractBook> onClose) {
        this.core = core;
        this.onClose = onClose;
        for (int i = 0; i < core.spec().instrumentCount(); i++) {
            instrumentIndexes.put(core.spec().priceSymbols().get(i), i);
        }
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
    public final void setLimits(BookConfig config) {
        core.roster().setLimits(config.keys());
    }

    @Override
    public final Optional<BookJournal> journal() {
        return journal;
    }

    public final void setJournal(BookJournal opened) {
        journal = Optional.of(opened);
    }

    @Override
    public final void close() {
        if (shared) {
            Log.warning("book '" + name() + "' stays open: it belongs to its configuration, and closes with that");
        } else {
            closeAsOwner();
        }
    }

    /** Makes {@link #close} do nothing, for a book that is handed to users who do not own it. */
    public final void share() {
        shared = true;
    }

    public final void closeAsOwner() {
        if (closed.compareAndSet(false, true)) {
            onClose.accept(this);
            release();
        }
    }

    /** Negative for a symbol that is not an instrument. */
    protected final int indexOf(String symbol) {
        return instrumentIndexes.getValue(symbol);
    }

    protected final PositionStatus checkPosition(int index, double amount) {
        if (isClosed()) {
            return PositionStatus.BOOK_CLOSED;
        }
        if (index < 0) {
            return PositionStatus.UNKNOWN_SYMBOL;
        }
        return Math.abs(amount) < BookSpec.MAX_POSITION ? PositionStatus.ACCEPTED : PositionStatus.INVALID_AMOUNT;
    }

    public final boolean isClosed() {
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
