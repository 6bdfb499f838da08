package org.tailwatch.engine.journal;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.orders.Basket;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.state.SnapshotWriter;
import org.tailwatch.engine.state.StateWriter;
import org.tailwatch.engine.store.JournalSink;
import org.tailwatch.engine.store.JournalSpec;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.engine.support.Log;
import org.tailwatch.engine.universe.BarKind;
import org.tailwatch.engine.universe.EventLog;
import org.tailwatch.engine.universe.InstrumentChange;
import org.tailwatch.engine.universe.PreparedChange;
import org.tailwatch.engine.universe.Request;
import org.tailwatch.engine.universe.UniverseCore;

/** Writes a live universe's events to its journal, on the thread that drives the bars. */
final class Recorder implements EventLog, BookJournal {
    private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(5);
    private static final long PAUSE_NS = TimeUnit.MICROSECONDS.toNanos(50);
    // Wide universes write large fits, which would make for a long recovery well before the count of bars is reached.
    private static final long BYTES_BETWEEN_SNAPSHOTS = 64L << 20;
    private static final String NO_STORE = "the journal bundle has stopped";
    private static final String STALLED = "the journal has not taken or forced a record for five seconds";

    private final JournalSpec spec;

    private final Counters counters;
    private final long recoveredBars;
    private final OptionalLong resumeAfterMs;
    private final List<String> notes;
    private final RecordQueue queue;
    private final StateWriter snapshot = new StateWriter();
    private final SnapshotWriter sections = new SnapshotWriter(snapshot);

    private volatile @Nullable JournalSink sink;
    private volatile boolean sinkIsNew;
    private volatile boolean stalled;
    private volatile boolean closed;
    private volatile String whyNoSink = NO_STORE;
    private volatile long forcedByEarlierSinks;
    private long endOfLastSink;
    private long stretch;

    private long bars;
    private long snapshotDueBar;
    private long bytesAtSnapshot;

    /** Goes on from a recovered universe, whose last snapshot was at this bar. */
    Recorder(JournalSpec spec, JournalSink sink, UniverseCore core, long snapshotBar, List<String> notes) {
        this.spec = spec;
        this.sink = sink;
        this.notes = List.copyOf(notes);

        counters = core.surroundings().counters();
        recoveredBars = core.nextSequence();
        resumeAfterMs = core.hasBars() ? OptionalLong.of(core.lastEndTimeMs()) : OptionalLong.empty();
        bars = recoveredBars;
        forcedByEarlierSinks = recoveredBars;
        queue = new RecordQueue(bars);
        snapshotDueBar = snapshotBar + spec.snapshotBars();
    }

    JournalSpec spec() {
        return spec;
    }

    Counters counters() {
        return counters;
    }

    /** Records the opening, and what comes with it. */
    void begin(List<ByteBuffer> records) {
        records.forEach(record -> queue.sendEncoded(sink, record, bars));
    }

    /** Has the next bar take a snapshot, so that a recovery need not repeat slow work. */
    void snapshotSoon() {
        snapshotDueBar = 0;
    }

    @Override
    public boolean bar(Bar bar, BarKind kind, int width) {
        Event.Prices.write(queue.begin(Event.Prices.KIND), bar, kind, width);
        queue.end();
        JournalSink target = currentSink();
        if (target == null
                || (spec.forcesEachBar() && (target.fault() != null || (stalled && !target.isForced())))
                || !(queue.sendNow(target, bars + 1) || waitToSend(target))) {
            return false;
        }
        if (spec.forcesEachBar() && !waitUntilForced(target)) {
            queue.begin(Event.Retracted.KIND);
            send();
            return false;
        }
        bars++;
        if (stalled) {
            stalled = false;
        }
        return true;
    }

    @Override
    public void barDone(UniverseCore core) {
        JournalSink target = currentSink();
        if (target == null) {
            return;
        }
        if (bars >= snapshotDueBar || queue.sentBytes() - bytesAtSnapshot > BYTES_BETWEEN_SNAPSHOTS) {
            takeSnapshot(core, target);
        }
    }

    @Override
    public boolean awaitRoom() {
        JournalSink target = currentSink();
        long deadlineNs = 0;
        for (int round = 0; target != null && !(queue.flush(target) && target.hasRoom()); round++) {
            deadlineNs = round == 0 ? newDeadlineNs() : deadlineNs;
            if (!pause(target, deadlineNs)) {
                return false;
            }
        }
        return target != null;
    }

    @Override
    public void reading(Frame reading, boolean isOfDay) {
        if (!spec.recordsReadings()
                || !reading.shape().isHeard()
                || reading.columns().size() > Published.MAX_COLUMNS) {
            return;
        }
        if (reading.enterStretch(stretch)) {
            do {
                Published.writeColumns(queue.begin(Published.COLUMNS), reading, isOfDay);
            } while (!send());
        }
        do {
            Published.writeReading(queue.begin(Published.READING), reading, isOfDay);
        } while (!send());
    }

    @Override
    public void trade(Trade trade) {
        trade.keep(queue.begin(Event.Traded.KIND));
        send();
    }

    @Override
    public void hold(Basket order) {
        order.keep(queue.begin(Event.Held.KIND));
        send();
    }

    @Override
    public void fill(Basket filled) {
        filled.keep(queue.begin(Event.Filled.KIND));
        send();
    }

    @Override
    public void request(Request request, int bookId, long number) {
        Event.Requested.write(queue.begin(Event.Requested.KIND), request, bookId, number);
        send();
    }

    @Override
    public void dayClose() {
        queue.begin(Event.DayClose.KIND);
        send();
    }

    @Override
    public void fit(FitJob job) {
        do {
            Event.Fitted.write(queue.begin(Event.Fitted.KIND), job);
        } while (!send());
    }

    @Override
    public void signal(int scopeId, SignalRecord signal) {
        do {
            Published.writeSignal(queue.begin(Published.SIGNAL), scopeId, signal);
        } while (!send());
    }

    @Override
    public void change(PreparedChange change) {
        do {
            Event.Changed.write(queue.begin(Event.Changed.KIND), change);
        } while (!send());
        if (change.warmsOnBars()) {
            snapshotSoon();
        }
    }

    @Override
    public void instruments(InstrumentChange change) {
        queue.sendEncoded(currentSink(), Event.encode(Event.InstrumentsChanged.KIND, change::write), bars);
        snapshotSoon();
    }

    @Override
    public void actions(List<PriceAction> actions, Timing timing) {
        queue.sendEncoded(currentSink(), Event.encode(Event.Declared.KIND, new Event.Declared(actions)::write), bars);
        if (timing == Timing.LATE) {
            snapshotSoon();
        }
    }

    @Override
    public void detach(String provider) {
        do {
            queue.begin(Event.Detach.KIND).text(provider);
        } while (!send());
    }

    @Override
    public void close() {
        if (!closed && queue.hasWaiting()) {
            Log.warning(spec.folder()
                    + ": the book closed while its journal could not write, so the positions, fits and signals since bar "
                    + queue.writtenBars() + " are not recorded");
        }
        closed = true;
        JournalSink target = sink;
        if (target != null) {
            target.close();
        }
    }

    boolean isClosed() {
        return closed;
    }

    /** Closes the sink and lets go of it, so that the journal bundle's classes can go. */
    synchronized void disconnect() {
        JournalSink old = sink;
        if (old != null) {
            old.close();
            old.awaitClosed();
            endOfLastSink = old.wholeRecordsEnd();
            forcedByEarlierSinks = forcedBars();
            whyNoSink = closed ? "the book is closed" : NO_STORE;
            sink = null;
        }
    }

    /** Goes on with a new sink, provided that the journal still ends where this book left it. */
    synchronized void reconnect(Supplier<JournalSink> opener) {
        try {
            JournalSink opened = opener.get();
            if (opened.nextNumber() == endOfLastSink) {
                sinkIsNew = true;
                sink = opened;
            } else {
                opened.close();
                whyNoSink = spec.folder() + " changed while the journal bundle was away; open the book again";
            }
        } catch (JournalException e) {
            whyNoSink = e.getMessage() + "; cure that, then restart the journal bundle or open the book again";
        }
        if (closed) {
            close();
        }
    }

    @Override
    public Path folder() {
        return spec.folder();
    }

    @Override
    public long recoveredBars() {
        return recoveredBars;
    }

    @Override
    public OptionalLong resumeAfterMs() {
        return resumeAfterMs;
    }

    @Override
    public List<String> recoveryNotes() {
        return notes;
    }

    @Override
    public long writtenBars() {
        return queue.writtenBars();
    }

    @Override
    public long forcedBars() {
        JournalSink target = sink;
        // A sink forces what it finds on opening, and counts only what it has written itself.
        return Math.max(target == null ? 0 : target.forcedBars(), forcedByEarlierSinks);
    }

    @Override
    public Optional<String> fault() {
        JournalSink target = sink;
        return target == null
                ? Optional.of(whyNoSink)
                : Optional.ofNullable(target.fault())
                        .or(() -> Optional.of(STALLED).filter(unused -> stalled));
    }

    private @Nullable JournalSink currentSink() {
        JournalSink target = sink;
        if (sinkIsNew) {
            sinkIsNew = false;
            queue.rewind();
        }
        return target;
    }

    /** Returns false if the record has to be written again. */
    private boolean send() {
        boolean fitted = queue.end();
        if (fitted) {
            queue.send(currentSink(), bars);
        }
        return fitted;
    }

    /** A feed that outruns the disk is slowed down, and not refused. */
    private boolean waitToSend(JournalSink target) {
        long deadlineNs = newDeadlineNs();
        while (pause(target, deadlineNs)) {
            if (queue.sendNow(target, bars + 1)) {
                return true;
            }
        }
        return false;
    }

    private boolean waitUntilForced(JournalSink target) {
        long deadlineNs = System.nanoTime() + PATIENCE_NS;
        while (!target.isForced() && pause(target, deadlineNs)) {}
        return target.isForced();
    }

    private long newDeadlineNs() {
        return System.nanoTime() + (stalled ? 0 : PATIENCE_NS);
    }

    private boolean pause(JournalSink target, long deadlineNs) {
        stalled = System.nanoTime() - deadlineNs >= 0;
        if (stalled || closed || target.fault() != null) {
            return false;
        }
        target.wake();
        LockSupport.parkNanos(PAUSE_NS);
        return true;
    }

    /** If the buffer is busy or too small, the next bar tries again. */
    private void takeSnapshot(UniverseCore core, JournalSink target) {
        ByteBuffer buffer = queue.flush(target) ? target.claimSnapshotBuffer() : null;
        if (buffer == null) {
            return;
        }
        long startNs = System.nanoTime();
        try {
            snapshot.begin(buffer);
            core.save(sections);
        } catch (Throwable fault) {
            target.returnSnapshotBuffer(1);
            throw fault;
        }
        long number = target.nextNumber();
        queue.begin(Event.Marker.KIND);
        if (snapshot.end() && queue.end() && queue.sendNow(target, bars)) {
            target.commitSnapshot(number, bars, core.lastEndTimeMs());
            counters.onSnapshot(snapshot.size(), System.nanoTime() - startNs);
            stretch++;
            snapshotDueBar = bars + spec.snapshotBars();
            bytesAtSnapshot = queue.sentBytes();
        } else {
            target.returnSnapshotBuffer(snapshot.size());
        }
    }
}
