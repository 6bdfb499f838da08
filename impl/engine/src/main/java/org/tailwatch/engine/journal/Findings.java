package org.tailwatch.engine.journal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What a replay has checked, and what it has found. */
final class Findings {
    private static final int MAX_DIFFERENCES = 100;

    final Set<String> notes = new LinkedHashSet<>();
    final List<String> differences = new ArrayList<>();
    /** Analytics that the journal has running, and that are not installed. */
    final Set<String> missing = new TreeSet<>();

    final Set<Long> damagedSnapshots = new HashSet<>();

    long signalsChecked;
    long snapshotsChecked;
    /** Whether the replayed book should equal the recorded one bit for bit. A snapshot can make it so again. */
    boolean isExact = true;

    /** What follows a difference would differ too, so checking stops until the next snapshot. */
    void differ(String difference) {
        if (isExact && differences.size() < MAX_DIFFERENCES) {
            differences.add(difference);
        }
        isExact = false;
    }

    void depart(String note) {
        notes.add(note);
        isExact = false;
    }
}
