package org.tailwatch.engine.journal;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.book.BookCore;
import org.tailwatch.engine.book.BookState;
import org.tailwatch.engine.book.ReplayControls;
import org.tailwatch.engine.book.Slot;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.state.StateWriter;
import org.tailwatch.engine.store.JournalSource;

/** Rebuilds a book from a snapshot, or from nothing, and the records that follow. */
final class Replayer {
    private final Path folder;
    private final JournalSource source;
    private final Function<BookSpec, BookCore> cores;
    private final ReplayOutput output;
    private final Findings findings = new Findings();
    private final Map<Long, JournalSource.Snapshot> snapshots = new HashMap<>();
    private final EventReader events;
    private final Playback playback;
    private final Bar bar = new Bar();

    private @Nullable BookCore core;
    private long firstSequence;
    private long snapshotBar;

    /** It begins at the latest sound snapshot before the first bar that the output wants. */
    Replayer(
            Path folder,
            JournalSource source,
            Map<String, Function<AnalyticContext, Analytic>> factories,
            Function<BookSpec, BookCore> cores,
            ReplayOutput output) {
        this.folder = folder;
        this.source = source;
        this.cores = cores;
        this.output = output;
        source.snapshots().forEach(snapshot -> snapshots.put(snapshot.number(), snapshot));
        Optional<Start> start = findStart();
        events = new EventReader(
                folder,
                source.from(start.map(found -> found.snapshot().number()).orElse(0L)));
        playback = new Playback(factories, events, findings, output);
        start.ifPresent(found -> {
            if (!(events.next() instanceof Event.Marker)) {
                throw new JournalException(
                        JournalException.Reason.DAMAGED,
                        folder + ": the snapshot at record " + found.snapshot().number()
                                + " does not belong to this journal");
            }
            restore(found.bytes());
            firstSequence = found.snapshot().bars();
            snapshotBar = firstSequence;
        });
    }

    /** Returns the book at the journal's end; nothing if the journal has no record. */
    Optional<BookCore> run() {
        for (Event event = events.next(); event != null; event = events.next()) {
            long number = events.entry().number();
            if (core == null && !(event instanceof Event.Open)) {
                throw events.damaged("should open the book");
            }
            apply(event, number);
            playback.endEvent(requireNonNull(core), number);
        }
        findings.notes.addAll(source.notes());
        return Optional.ofNullable(core);
    }

    Findings findings() {
        return findings;
    }

    List<ByteBuffer> unrecorded() {
        return playback.unrecorded();
    }

    long firstSequence() {
        return firstSequence;
    }

    /** How many bars the book had at its latest sound snapshot. */
    long snapshotBar() {
        return snapshotBar;
    }

    private record Start(JournalSource.Snapshot snapshot, ByteBuffer bytes) {}

    private Optional<Start> findStart() {
        List<JournalSource.Snapshot> oldestFirst = source.snapshots();
        List<JournalSource.Snapshot> candidates = new ArrayList<>(oldestFirst.stream()
                .filter(snapshot -> snapshot.bars() <= output.fromSequence())
                .toList());
        Collections.reverse(candidates);
        if (source.firstNumber() > 0) {
            // Retention has taken the beginning, so a later start is all that there is.
            candidates.addAll(oldestFirst.subList(candidates.size(), oldestFirst.size()));
        }
        for (JournalSource.Snapshot snapshot : candidates) {
            Optional<ByteBuffer> bytes = load(snapshot);
            if (bytes.isPresent()) {
                return Optional.of(new Start(snapshot, bytes.get()));
            }
        }
        if (source.firstNumber() > 0) {
            throw new JournalException(
                    JournalException.Reason.DAMAGED,
                    folder + ": the records before " + source.firstNumber()
                            + " are gone, and no sound snapshot stands for them");
        }
        return Optional.empty();
    }

    private Optional<ByteBuffer> load(JournalSource.Snapshot snapshot) {
        try {
            return Optional.of(source.load(snapshot));
        } catch (JournalException e) {
            if (e.reason() != JournalException.Reason.DAMAGED) {
                throw e;
            }
            findings.damagedSnapshots.add(snapshot.number());
            findings.notes.add(e.getMessage() + "; the records were used in its place");
            return Optional.empty();
        }
    }

    private BookCore newCore(Map<String, String> keys) {
        BookCore made = cores.apply(BookSpec.parseRecorded(keys));
        made.connect(playback, playback);
        core = made;
        return made;
    }

    private void restore(ByteBuffer bytes) {
        findings.isExact = true;
        findings.missing.clear();
        StateReader in = new StateReader(bytes);
        BookState.restore(newCore(BookState.readKeys(in)), in, playback);
    }

    private void apply(Event event, long number) {
        if (event instanceof Event.Open open) {
            reopen(open);
            return;
        }
        BookCore book = requireNonNull(core);
        output.listenAt(book);
        if (event instanceof Event.Prices prices) {
            bar.set(prices.endTimeMs(), prices.offsetSeconds(), prices.prices());
            if (prices.isHistory()) {
                book.loadHistory(bar);
            } else {
                output.reading(book.onBar(bar, output));
            }
        } else if (event instanceof Event.Position position) {
            book.setPosition(position.instrument(), position.amount());
        } else if (event instanceof Event.DayClose) {
            book.closeDay(output);
        } else if (event instanceof Event.Fitted fitted) {
            install(book, fitted, number);
        } else if (event instanceof Event.Marker) {
            Optional.ofNullable(snapshots.get(number)).ifPresent(snapshot -> check(book, snapshot));
        } else {
            changeRoster(book, event);
        }
    }

    private void reopen(Event.Open open) {
        BookCore book = core == null ? newCore(open.keys()) : core;
        ReplayControls.setSpec(book, BookSpec.parseRecorded(open.keys()));
        ReplayControls.restartFits(book);
        if (!open.isExact()) {
            findings.depart("the book was not recovered exactly at bar " + book.nextSequence()
                    + "; nothing was checked until the next snapshot");
        }
    }

    private void install(BookCore book, Event.Fitted fitted, long number) {
        Optional<Slot> slot = playback.userOf(fitted);
        if (slot.isEmpty() || !ReplayControls.install(book, slot.get(), fitted.fit(), fitted.result(), output)) {
            findings.differ("record " + number + " is a fit that '" + fitted.analytic() + "' did not ask for");
        }
    }

    private void changeRoster(BookCore book, Event event) {
        if (event instanceof Event.Limits limits) {
            book.roster().setCheckedLimits(limits.keys());
        } else if (event instanceof Event.Detach detach) {
            book.roster().detach(detach.analytic());
            playback.forget(detach.analytic());
        } else if (event instanceof Event.Attach attach) {
            String name = attach.analytic();
            Optional<Function<AnalyticContext, Analytic>> factory = playback.factoryOf(name);
            if (factory.isPresent()) {
                playback.onAttached(book.roster().attachAgain(name, factory.get(), attach.plan()), attach.version());
            } else {
                book.roster().attachStandIn(name, attach.barColumns(), attach.dayColumns());
                playback.onMissing(name);
            }
            if (!attach.isRepeatable()) {
                findings.depart(
                        "bars outran the warm-up of '" + name + "'; nothing was checked until the next snapshot");
            }
        }
        book.adoptChanges();
    }

    /** A book that differs from the snapshot goes on from the snapshot, as the recorded one did. */
    private void check(BookCore book, JournalSource.Snapshot snapshot) {
        load(snapshot).ifPresent(bytes -> {
            snapshotBar = snapshot.bars();
            if (findings.isExact && bytes.equals(StateWriter.toBytes(out -> BookState.saveIdle(book, out)))) {
                findings.snapshotsChecked++;
            } else {
                findings.differ("the state at bar " + snapshot.bars() + " is not that of the snapshot at record "
                        + snapshot.number());
                restore(bytes);
            }
        });
    }
}
