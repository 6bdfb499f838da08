package org.tailwatch.engine.journal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.agrona.LangUtil;
import org.tailwatch.engine.analytic.AnalyticName;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.fit.FitRunner;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.universe.EventLog;
import org.tailwatch.engine.universe.ReplayControls;
import org.tailwatch.engine.universe.Scope;
import org.tailwatch.engine.universe.UniverseCore;
import org.tailwatch.engine.universe.UniverseSetup;

/** Stands in for the fit lane and the journal of a universe that is being replayed: it supplies fits, and checks signals. */
final class RecordedResults implements FitRunner, EventLog {
    private final Supplier<UniverseCore> universe;
    private final EventReader events;
    private final Findings findings;
    private final ReplayOutput output;
    private final List<SignalRecord> recorded = new ArrayList<>();
    // Compared as bytes: on JDK 17, a record's own equals leaves its class loader in a cache of the JDK.
    private final List<ByteBuffer> raised = new ArrayList<>();
    private final List<ByteBuffer> raisedRecords = new ArrayList<>();
    private final List<ByteBuffer> unrecorded = new ArrayList<>();
    private int announced;

    RecordedResults(Supplier<UniverseCore> universe, EventReader events, Findings findings, ReplayOutput output) {
        this.universe = universe;
        this.events = events;
        this.findings = findings;
        this.output = output;
    }

    /** The job that can use a recorded result, if any can. */
    Optional<FitJob> userOf(Event.Fitted fitted) {
        return ReplayControls.findJob(universe.get(), fitted.scopeId(), fitted.key(), fitted.fit())
                .filter(job -> !isRecomputed(job) && job.owner().stateVersion() == fitted.version());
    }

    @Override
    public void start(FitJob job) {
        if (isRecomputed(job)) {
            job.computeHere();
        }
    }

    /** A universe that waits for its fits has them recorded within the event, unless its process died there. */
    @Override
    public boolean await(FitJob job) {
        readSignals();
        if (events.peek() instanceof Event.Fitted fitted && userOf(fitted).orElse(null) == job) {
            events.next();
            job.supply(fitted.result());
            return true;
        }
        job.computeHere();
        if (events.peek() == null) {
            unrecorded.add(Event.encode(Event.Fitted.KIND, out -> Event.Fitted.write(out, job)));
        }
        return true;
    }

    @Override
    public void signal(int scopeId, SignalRecord signal) {
        raised.add(bytesOf(signal));
        raisedRecords.add(encode(scopeId, signal));
        readSignals();
        if (announced < recorded.size()) {
            output.announce(recorded.get(announced++));
        } else if (events.peek() == null) {
            output.announce(signal);
        }
    }

    @Override
    public void failure(Throwable fault) {
        LangUtil.rethrowUnchecked(fault);
    }

    /** Sets the signals of the event that has just been replayed against the recorded ones. */
    void endEvent(long number) {
        UniverseCore core = universe.get();
        readSignals();
        // What is lost may be one of these signals.
        findings.isExact &= !(events.peek() instanceof Event.Gap);
        if (raised.size() < recorded.size()) {
            ReplayControls.deliverSignals(core, output, this);
        }
        recorded.subList(announced, recorded.size()).forEach(output::announce);
        announced = 0;
        for (int i = 0; i < recorded.size(); i++) {
            SignalRecord signal = recorded.get(i);
            if (i < raised.size() && raised.get(i).equals(bytesOf(signal))) {
                findings.signalsChecked++;
            } else {
                findings.differ("signal " + signal.id() + " (" + signal.kind() + "), after record " + number
                        + ", did not come out as recorded");
            }
        }
        int extra = Math.max(0, raised.size() - recorded.size());
        boolean isLast = events.peek() == null;
        for (int i = recorded.size(); i < raised.size() && isLast; i++) {
            unrecorded.add(raisedRecords.get(i));
        }
        if (extra > 0 && !isLast) {
            findings.differ("record " + number + " raised a signal that the journal does not have");
        }
        // Ids follow the journal, so that none is given twice.
        long lastRecordedId = recorded.isEmpty()
                ? ReplayControls.lastSignalId(core) - raised.size()
                : recorded.get(recorded.size() - 1).id();
        ReplayControls.setLastSignalId(core, lastRecordedId + (isLast ? extra : 0));
        recorded.clear();
        raised.clear();
        raisedRecords.clear();
    }

    /** The fits and signals of the last event that its process did not live to record. */
    List<ByteBuffer> unrecorded() {
        return unrecorded;
    }

    private boolean isRecomputed(FitJob job) {
        return findings.recomputed.contains(job.owner().provider());
    }

    /** It passes over the fits of analytics that compute their own. */
    private void readSignals() {
        for (Event next = events.peek(); next != null; next = events.peek()) {
            if (next instanceof Event.Raised signal) {
                UniverseSetup setup = universe.get().latestSetup();
                recorded.add(
                        signal.toSignal(setup.spec().name(), setup.instruments().priced()));
            } else if (!(next instanceof Event.Fitted fitted
                    && findings.isUnused(AnalyticName.of(fitted.key()).provider()))) {
                return;
            }
            events.next();
        }
    }

    /** Without its book's id, which format 1 does not have. */
    private static ByteBuffer bytesOf(SignalRecord signal) {
        return encode(Scope.UNIVERSE_ID, signal);
    }

    private static ByteBuffer encode(int scopeId, SignalRecord signal) {
        return Event.encode(Published.SIGNAL, out -> Published.writeSignal(out, scopeId, signal));
    }
}
