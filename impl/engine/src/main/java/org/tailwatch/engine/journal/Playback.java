package org.tailwatch.engine.journal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.engine.book.BookCore;
import org.tailwatch.engine.book.BookState;
import org.tailwatch.engine.book.EventLog;
import org.tailwatch.engine.book.FitRunner;
import org.tailwatch.engine.book.ReplayControls;
import org.tailwatch.engine.book.Slot;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.state.StateWriter;

/** Stands in for the fit lane and the journal of a book that is being replayed: it supplies fits, and checks signals. */
final class Playback implements FitRunner, EventLog, BookState.Restorer {
    private final Map<String, Function<AnalyticContext, Analytic>> factories;
    private final EventReader events;
    private final Findings findings;
    private final ReplayOutput output;
    // The analytics whose recorded fits can be used. Any other computes its own.
    private final Map<String, Slot> asRecorded = new HashMap<>();
    private final List<Event.Raised> recordedSignals = new ArrayList<>();
    // Compared as bytes: on JDK 17, a record's own equals leaves its class loader in a cache of the JDK.
    private final List<ByteBuffer> recordedBytes = new ArrayList<>();
    private final List<ByteBuffer> raisedSignals = new ArrayList<>();
    private final List<ByteBuffer> unrecorded = new ArrayList<>();
    private int announced;

    Playback(
            Map<String, Function<AnalyticContext, Analytic>> factories,
            EventReader events,
            Findings findings,
            ReplayOutput output) {
        this.output = output;
        this.factories = factories;
        this.events = events;
        this.findings = findings;
    }

    @Override
    public Optional<Function<AnalyticContext, Analytic>> factoryOf(String analytic) {
        return Optional.ofNullable(factories.get(analytic));
    }

    @Override
    public void onAttached(Slot slot, int recordedVersion) {
        forget(slot.name());
        if (slot.stateVersion() == recordedVersion) {
            asRecorded.put(slot.name(), slot);
        } else {
            findings.depart(
                    "analytic '" + slot.name() + "' was recorded at version " + recordedVersion + " and is now at "
                            + slot.stateVersion() + ", so its fits were computed again and its numbers may differ");
        }
    }

    @Override
    public void onMissing(String analytic) {
        forget(analytic);
        findings.missing.add(analytic);
        findings.depart("analytic '" + analytic
                + "' is not installed, so its columns are absent and nothing was checked while it ran");
    }

    @Override
    public void onWarmed(String analytic, String cause) {
        forget(analytic);
        findings.depart("analytic '" + analytic + "' was warmed from history, since " + cause);
    }

    void forget(String analytic) {
        asRecorded.remove(analytic);
        findings.missing.remove(analytic);
    }

    /** The slot that can use a recorded result, if any can. */
    Optional<Slot> userOf(Event.Fitted fitted) {
        return Optional.ofNullable(asRecorded.get(fitted.analytic()))
                .filter(slot -> slot.stateVersion() == fitted.version());
    }

    @Override
    public void start(Slot slot, int fit) {
        if (asRecorded.get(slot.name()) != slot) {
            slot.job(fit).computeHere();
        }
    }

    /** A book that waits for its fits has them recorded within the event, unless its process died there. */
    @Override
    public boolean await(Slot slot, int fit) {
        FitJob job = slot.job(fit);
        readSignals();
        while (events.peek() instanceof Event.Fitted fitted && userOf(fitted).isEmpty()) {
            events.next();
            readSignals();
        }
        if (events.peek() instanceof Event.Fitted fitted
                && fitted.analytic().equals(slot.name())
                && fitted.fit() == fit) {
            events.next();
            job.supply(fitted.result());
            return true;
        }
        job.computeHere();
        if (events.peek() == null) {
            unrecorded.add(encode(
                    Event.Fitted.KIND,
                    out -> Event.Fitted.write(out, slot.name(), slot.stateVersion(), fit, job.result())));
        }
        return true;
    }

    @Override
    public void signal(SignalRecord signal) {
        raisedSignals.add(encode(Event.Raised.KIND, out -> Event.Raised.write(out, signal)));
        readSignals();
        if (announced < recordedSignals.size()) {
            output.announce(recordedSignals.get(announced++).toSignal(signal.book()));
        } else if (events.peek() == null) {
            output.announce(signal);
        }
    }

    /** Sets the signals of the event that has just been replayed against the recorded ones. */
    void endEvent(BookCore core, long number) {
        readSignals();
        if (raisedSignals.size() < recordedSignals.size()) {
            ReplayControls.deliverSignals(core, output, this);
        }
        int recorded = recordedSignals.size();
        recordedSignals
                .subList(announced, recorded)
                .forEach(raised -> output.announce(raised.toSignal(core.spec().name())));
        announced = 0;
        List<ByteBuffer> extra = raisedSignals.subList(Math.min(recorded, raisedSignals.size()), raisedSignals.size());
        for (int i = 0; i < recorded && findings.isExact; i++) {
            if (i < raisedSignals.size() && raisedSignals.get(i).equals(recordedBytes.get(i))) {
                findings.signalsChecked++;
            } else {
                findings.differ("signal " + recordedSignals.get(i).id() + " ("
                        + recordedSignals.get(i).kind() + "), after record " + number
                        + ", did not come out as recorded");
            }
        }
        long idBefore = ReplayControls.lastSignalId(core) - raisedSignals.size();
        if (events.peek() == null) {
            unrecorded.addAll(extra);
        } else if (!extra.isEmpty()) {
            findings.differ("record " + number + " raised a signal that the journal does not have");
        }
        // Ids follow the journal, so that none is given twice.
        long lastRecordedId = recorded > 0 ? recordedSignals.get(recorded - 1).id() : idBefore;
        ReplayControls.setLastSignalId(core, lastRecordedId + (events.peek() == null ? extra.size() : 0));
        recordedSignals.clear();
        recordedBytes.clear();
        raisedSignals.clear();
    }

    /** The fits and signals of the last event that its process did not live to record. */
    List<ByteBuffer> unrecorded() {
        return unrecorded;
    }

    private void readSignals() {
        while (events.peek() instanceof Event.Raised raised) {
            recordedSignals.add(raised);
            recordedBytes.add(events.entry().content());
            events.next();
        }
    }

    private static ByteBuffer encode(int kind, Consumer<StateWriter> fields) {
        return StateWriter.toBytes(out -> {
            out.keep(kind);
            fields.accept(out);
        });
    }
}
