package org.tailwatch.engine.journal;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailwatch.api.ConfigException;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitRunner;
import org.tailwatch.engine.store.JournalSink;
import org.tailwatch.engine.store.JournalStore;
import org.tailwatch.engine.support.Log;
import org.tailwatch.engine.universe.EventLog;
import org.tailwatch.engine.universe.InstrumentChange;
import org.tailwatch.engine.universe.PreparedChange;
import org.tailwatch.engine.universe.ReplayControls;
import org.tailwatch.engine.universe.Surroundings;
import org.tailwatch.engine.universe.UniverseCore;
import org.tailwatch.engine.universe.UniverseSetup;

/**
 * A universe rebuilt from its journal, which holds the folder's lock and does not yet record. What the opening changes
 * meanwhile is kept here, so that an opening that fails leaves the journal as it was.
 */
public final class Recovery {
    private final UniverseSpec given;
    private final JournalStore store;
    private final JournalSink sink;
    private final UniverseCore core;
    private final Replayer replayer;
    private final List<ByteBuffer> changes = new ArrayList<>();
    private boolean wantsSnapshot;

    /** Takes what the replayer has made of the journal. */
    Recovery(
            UniverseSpec given,
            JournalStore store,
            JournalSink sink,
            Replayer replayer,
            Optional<UniverseCore> replayed,
            Surroundings surroundings) {
        this.given = given;
        this.store = store;
        this.sink = sink;
        this.replayer = replayer;
        core = replayed.orElseGet(() -> new UniverseCore(given, surroundings));
        requireFit(given, core, replayer.findings());
        UniverseSetup recorded = core.latestSetup();
        Set<String> running = recorded.runningProviders();
        surroundings.analytics().get().stream()
                .filter(installed ->
                        given.runs(installed.name()) && !running.contains(installed.name()) && core.hasBars())
                .filter(installed ->
                        installed.model().isPresent() || recorded.spec().isPrivate())
                .forEach(installed -> replayer.findings()
                        .notes
                        .add("analytic '" + installed.name()
                                + "' was not running at the journal's end, so it is warmed from history"));
        core.connect(new HeldBack(), FitRunner.NOT_YET);
        ReplayControls.restartFits(core);
    }

    static void requireFit(UniverseSpec given, UniverseCore replayed, Findings findings) {
        Path folder = given.journal().orElseThrow().folder();
        UniverseSpec recorded = replayed.latestSetup().spec();
        if (recorded.sharing() != given.sharing()) {
            throw new ConfigException("the journal in " + folder + " is of "
                    + (recorded.isPrivate() ? "a book with its own universe" : "a shared universe")
                    + "; open it as that, or give a new folder");
        }
        for (String name : findings.missing) {
            if (given.runs(name)) {
                throw new ConfigException("the journal in " + folder + " has analytic '" + name
                        + "' running; install it, or list the others in the key analytics");
            }
        }
    }

    public UniverseCore core() {
        return core;
    }

    JournalStore store() {
        return store;
    }

    public Path folder() {
        return given.journal().orElseThrow().folder();
    }

    /** For a universe that did not open after all. */
    public void abandon() {
        abandon(sink);
    }

    static void abandon(JournalSink sink) {
        sink.notes().forEach(Log::warning);
        sink.close();
        sink.awaitClosed();
    }

    /** From now on the universe records. It is the recovered one, or what a change of instruments has made of that. */
    Recorder start(UniverseCore opened, FitRunner runner) {
        Findings findings = replayer.findings();
        List<String> notes = Stream.of(sink.notes(), findings.notes, findings.differences)
                .flatMap(Collection::stream)
                .distinct()
                .toList();
        notes.forEach(note -> Log.warning(given.describe() + ": " + note));
        sink.claimFormat();
        Recorder recorder = new Recorder(given.journal().orElseThrow(), sink, opened, replayer.snapshotBar(), notes);
        Event.Open open = new Event.Open(given.recordedKeys(), findings.isExact, given.sharing());
        recorder.begin(Stream.of(replayer.unrecorded(), List.of(Event.encode(Event.Open.KIND, open::write)), changes)
                .flatMap(List::stream)
                .toList());
        if (wantsSnapshot || !findings.isExact) {
            recorder.snapshotSoon();
        }
        opened.connect(recorder, runner);
        opened.surroundings().resetCounters();
        return recorder;
    }

    private final class HeldBack implements EventLog {
        @Override
        public void change(PreparedChange change) {
            changes.add(Event.encode(Event.Changed.KIND, out -> Event.Changed.write(out, change)));
            wantsSnapshot |= change.warmsOnBars();
        }

        @Override
        public void instruments(InstrumentChange change) {
            changes.add(Event.encode(Event.InstrumentsChanged.KIND, change::write));
            wantsSnapshot = true;
        }

        @Override
        public void detach(String provider) {
            changes.add(Event.encode(Event.Detach.KIND, out -> out.text(provider)));
        }
    }
}
