package org.tailwatch.engine.journal;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.calendar.BarOrder;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.universe.BarKind;
import org.tailwatch.engine.universe.Declaring;
import org.tailwatch.engine.universe.ReplayControls;
import org.tailwatch.engine.universe.Restoration;
import org.tailwatch.engine.universe.SavedUniverse;
import org.tailwatch.engine.universe.Scope;
import org.tailwatch.engine.universe.SetupChange;
import org.tailwatch.engine.universe.SetupEditor;
import org.tailwatch.engine.universe.Surroundings;
import org.tailwatch.engine.universe.UniverseCore;

/** Rebuilds a universe from a snapshot, or from nothing, and the records that follow. */
final class Replayer {

    private final JournalSource source;
    private final Surroundings surroundings;
    private final Snapshots snapshots;
    private final ReplayOutput output;
    private final Findings findings = new Findings();
    private final EventReader events;
    private final RecordedResults results;
    private final Bar bar = new Bar();
    private @Nullable UniverseCore core;
    private boolean isAfterGap;
    private long firstSequence;
    private long snapshotBar;

    private Replayer(
            Path folder, JournalSource source, Surroundings surroundings, ReplayOutput output, long latestStartBar) {

        this.source = source;
        this.surroundings = surroundings;
        this.output = output;
        snapshots = new Snapshots(folder, source);
        Optional<Snapshots.Loaded> start = snapshots.startFor(latestStartBar, findings);
        events = EventReader.forReplay(
                folder, source.from(start.map(found -> found.file().number()).orElse(0L)));
        results = new RecordedResults(() -> requireNonNull(core), events, findings, output);
        start.ifPresent(found -> {
            if (!(events.next() instanceof Event.Marker)) {
                throw new JournalException(
                        JournalException.Reason.DAMAGED,
                        folder + ": the snapshot at record " + found.file().number()
                                + " does not belong to this journal");
            }
            try {
                restore(found, new Restoration(found.state(), surroundings));
            } catch (RuntimeException e) {
                throw events.damaged(events.entry(), "has a snapshot that cannot be restored", e);
            }
            firstSequence = found.file().bars();
        });
    }

    /**
     * Begins at the latest sound snapshot before the first bar that the output wants. If a model has changed since that was
     * taken, it begins as early as it can, so that the model is worked out again from all the inputs that are left.
     */
    static Replayer begin(Path folder, JournalSource source, Surroundings surroundings, ReplayOutput output) {
        Replayer latest = new Replayer(folder, source, surroundings, output, output.fromSequence());
        return latest.findings.hasOutdatedState && output.fromSequence() > 0
                ? new Replayer(folder, source, surroundings, output, -1)
                : latest;
    }

    /** Returns the universe at the journal's end; nothing if the journal has no record. */
    Optional<UniverseCore> run() {
        for (Event event = events.next(); event != null; event = events.next()) {
            JournalSource.Entry record = events.entry();
            if (core == null && !(event instanceof Event.Open || event instanceof Event.OpenBook)) {
                throw events.damaged("should open the book");
            }
            replay(event, record);
        }
        findings.notes.addAll(source.notes());
        return Optional.ofNullable(core);
    }

    /** As far as it has got. */
    Optional<UniverseCore> core() {
        return Optional.ofNullable(core);
    }

    Findings findings() {
        return findings;
    }

    List<ByteBuffer> unrecorded() {
        return results.unrecorded();
    }

    long firstSequence() {
        return firstSequence;
    }

    /** How many bars the universe had at its latest sound snapshot. */
    long snapshotBar() {
        return snapshotBar;
    }

    private UniverseCore use(UniverseCore next) {
        next.connect(results, results);
        core = next;
        return next;
    }

    private void restore(Snapshots.Loaded snapshot, Restoration restoration) {
        findings.beginAfresh();
        findings.isExact = !snapshot.isOfFormatOne();
        use(restoration.run(findings));
        snapshotBar = snapshot.file().bars();
    }

    private void replay(Event event, JournalSource.Entry record) {
        try {
            if (isAfterGap && !(event instanceof Event.Gap)) {
                ReplayControls.setNextSequence(
                        requireNonNull(core), record.bars() - (event instanceof Event.Prices ? 1 : 0));
            }
            apply(event, record.number());
        } catch (RuntimeException e) {
            if (e instanceof JournalException || e instanceof Standby.Ended || output.hasThrown(e)) {
                throw e;
            }
            if (!isAfterGap) {
                throw events.damaged(record, "cannot be replayed", e);
            }
            findings.notes.add("record " + record.number() + " is passed over, since it needs one that was lost");
        }
        results.endEvent(record.number());
    }

    private void apply(Event event, long number) {
        if (event instanceof Event.Open open) {
            reopen(
                    core == null
                            ? use(new UniverseCore(UniverseSpec.parse(open.sharing(), open.keys()), surroundings))
                            : core,
                    open.isExact());
            return;
        }
        if (event instanceof Event.OpenBook open) {
            reopenBook(open);
            return;
        }
        UniverseCore universe = requireNonNull(core);
        output.listenAt(universe);
        if (event instanceof Event.Gap) {
            isAfterGap = true;
            findings.depart(
                    "records were lost before a salvage, so nothing was checked from there to the next snapshot");
        } else if (event instanceof Event.Prices prices) {
            if (!events.takeRetraction()) {
                take(universe, prices);
            }
        } else if (event instanceof Event.Traded traded) {
            universe.trading().trade(traded.trade());
        } else if (event instanceof Event.Held held) {
            universe.trading().hold(held.order());
        } else if (event instanceof Event.Filled filled) {
            universe.trading().fill(filled.legs());
        } else if (event instanceof Event.Requested asked) {
            universe.trading().request(asked.request(), asked.bookId(), asked.number());
        } else if (event instanceof Event.Declared declared) {
            use(Declaring.declare(universe, declared.actions(), results));
        } else if (event instanceof Event.DayClose) {
            universe.closeDay(output);
        } else if (event instanceof Event.Fitted fitted) {
            install(universe, fitted, number);
        } else if (event instanceof Event.Marker) {
            snapshots.at(number, !findings.isExact, findings).ifPresent(snapshot -> check(universe, snapshot));
        } else {
            changeSetup(universe, event);
        }
    }

    private void take(UniverseCore universe, Event.Prices prices) {
        bar.set(prices.endTimeMs(), prices.offsetSeconds(), prices.prices());
        ReplayControls.setLeaps(universe, prices.leaps());
        if (prices.kind() == BarKind.HISTORY) {
            universe.loadHistory(bar);
        } else {
            universe.onBar(bar, output);
        }
        ReplayControls.setLeaps(universe, BarOrder.Leaps.MENDED);
    }

    private void reopen(UniverseCore universe, boolean isExact) {
        ReplayControls.restartFits(universe);
        if (!isExact) {
            findings.depart("it was not recovered exactly at bar " + universe.nextSequence()
                    + "; nothing was checked until the next snapshot");
        }
    }

    /** Format 1 ran its analytics in another order, so its signals and fits can be compared, and not held to. */
    private void reopenBook(Event.OpenBook open) {
        findings.isExact = false;
        Map<String, String> limits = core == null
                ? Map.of()
                : core.latestSetup().bookSpec(Scope.FIRST_BOOK_ID).limitKeys();
        UniverseCore universe = core == null
                ? use(new UniverseCore(UniverseSpec.parse(UniverseSpec.Sharing.PRIVATE, open.keys()), surroundings))
                : core;
        setBookKeys(universe, open.keys(), BookSpec.parse(open.keys()).withLimitsOf(limits));
        reopen(universe, open.isExact());
    }

    private void setBookKeys(UniverseCore universe, Map<String, String> universeKeys, BookSpec book) {
        repeat(
                universe,
                SetupChange.ofKeys(
                        universeKeys,
                        new SetupChange.BookKeys(
                                Scope.FIRST_BOOK_ID, book.settings().keys())));
    }

    private void install(UniverseCore universe, Event.Fitted fitted, long number) {
        Optional<FitJob> job = results.userOf(fitted);
        if (job.isEmpty() || !ReplayControls.install(universe, job.get(), fitted.result(), output)) {
            findings.differ("record " + number + " is a fit that '" + fitted.key() + "' did not ask for");
        }
    }

    private void changeSetup(UniverseCore universe, Event event) {
        if (event instanceof Event.Limits limits) {
            setBookKeys(
                    universe,
                    Map.of(),
                    universe.latestSetup().bookSpec(Scope.FIRST_BOOK_ID).withLimitsOf(limits.keys()));
        } else if (event instanceof Event.Detach detach) {
            detach(universe, detach.provider());
        } else if (event instanceof Event.Attach attach) {
            detach(universe, attach.provider());
            changeSetup(universe, attach.change());
        } else if (event instanceof Event.Changed changed) {
            repeat(universe, changed.change());
            if (!changed.isRepeatable()) {
                findings.depart("bars outran a warm-up at bar " + universe.nextSequence()
                        + "; nothing was checked until the next snapshot");
            }
        } else if (event instanceof Event.InstrumentsChanged changed) {
            UniverseCore next = Restoration.changeInstruments(universe, changed.change());
            Restoration.handOver(universe, next, changed.change(), results);
            use(next);
        }
    }

    private void detach(UniverseCore universe, String provider) {
        ReplayControls.detach(universe, provider);
        findings.forget(provider);
    }

    private void repeat(UniverseCore universe, SetupChange change) {
        SetupEditor.repeat(universe, change, findings);
        universe.adoptChanges();
    }

    /** A universe that may differ from the snapshot goes on from the snapshot, as the recorded one did. */
    private void check(UniverseCore universe, Snapshots.Loaded snapshot) {
        if (isAfterGap) {
            isAfterGap = false;
            restore(snapshot, new Restoration(snapshot.state(), surroundings));
            return;
        }
        snapshotBar = snapshot.file().bars();
        SavedUniverse replayed = SavedUniverse.of(universe);
        boolean wasExact = findings.isExact;
        Optional<String> difference = wasExact
                ? snapshot.state().firstDifference(replayed)
                : snapshot.state().firstDifferenceInInputs(replayed);
        difference.ifPresent(
                section -> findings.add("the state at bar " + snapshotBar + " is not that of the snapshot at record "
                        + snapshot.file().number() + ", in its section '" + section + "'"));
        if (wasExact && difference.isEmpty()) {
            findings.snapshotsChecked++;
        } else {
            restore(snapshot, new Restoration(snapshot.state(), surroundings).orReworked(replayed));
        }
    }
}
