package org.tailwatch.engine.journal;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.state.SavedSections;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.universe.SavedUniverse;

/** Loads a journal's snapshots. One that is damaged is noted, and the records stand in for it. */
final class Snapshots {
    /** A sound snapshot. */
    record Loaded(JournalSource.Snapshot file, SavedUniverse state, boolean isOfFormatOne) {}

    private final Path folder;
    private final JournalSource source;

    Snapshots(Path folder, JournalSource source) {
        this.folder = folder;
        this.source = source;
    }

    Optional<Loaded> at(long recordNumber, boolean isNeeded, Findings findings) {
        return source.snapshotAt(recordNumber, isNeeded).flatMap(snapshot -> load(snapshot, findings));
    }

    /** The latest sound one that is no later than this bar. Nothing means that a replay begins with the first record. */
    Optional<Loaded> startFor(long bar, Findings findings) {
        List<JournalSource.Snapshot> oldestFirst = source.snapshots();
        List<JournalSource.Snapshot> candidates = new ArrayList<>(
                oldestFirst.stream().filter(snapshot -> snapshot.bars() <= bar).toList());
        Collections.reverse(candidates);
        if (source.firstNumber() > 0) {
            // Retention has taken the beginning, so a later start is all that there is.
            candidates.addAll(oldestFirst.subList(candidates.size(), oldestFirst.size()));
        }
        for (JournalSource.Snapshot snapshot : candidates) {
            Optional<Loaded> loaded = load(snapshot, findings);
            if (loaded.isPresent()) {
                return loaded;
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

    private Optional<Loaded> load(JournalSource.Snapshot snapshot, Findings findings) {
        String damage;
        try {
            ByteBuffer bytes = source.load(snapshot);
            return Optional.of(new Loaded(snapshot, SavedUniverse.read(bytes), SavedSections.isOfFormatOne(bytes)));
        } catch (JournalException e) {
            if (e.reason() != JournalException.Reason.DAMAGED) {
                throw e;
            }
            damage = e.getMessage();
        } catch (RuntimeException e) {
            damage = folder + ": the snapshot at record " + snapshot.number() + " is damaged: " + e.getMessage();
        }
        findings.damagedSnapshots.add(snapshot.number());
        findings.notes.add(damage + "; the records were used in its place");
        return Optional.empty();
    }
}
