package org.tailwatch.engine.journal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.tailwatch.engine.universe.RestoreListener;

/** What a replay has checked, and what it has found. */
final class Findings implements RestoreListener {
    private static final int MAX_DIFFERENCES = 100;

    final Set<String> notes = new LinkedHashSet<>();
    final List<String> differences = new ArrayList<>();
    /** Providers that the journal has running, and that are not installed. */
    final Set<String> missing = new TreeSet<>();
    /** Providers whose recorded fits are of no use, so that they compute their own. */
    final Set<String> recomputed = new TreeSet<>();

    final Set<Long> damagedSnapshots = new HashSet<>();
    long signalsChecked;
    long snapshotsChecked;
    /** Whether the replayed universe should equal the recorded one bit for bit. A snapshot can make it so again. */
    boolean isExact = true;
    /** Whether a model's saved state was too old to read, so that a replay from further back would do better. */
    boolean hasOutdatedState;

    /** What follows a difference would differ too, so checking stops until the next snapshot. */
    void differ(String difference) {
        if (isExact) {
            add(difference);
        }
    }

    /** For a difference that no model can be the cause of. */
    void add(String difference) {
        if (differences.size() < MAX_DIFFERENCES) {
            differences.add(difference);
        }
        isExact = false;
    }

    void depart(String note) {
        notes.add(note);
        isExact = false;
    }

    /** Before a snapshot is restored. */
    void beginAfresh() {
        isExact = true;
        missing.clear();
        recomputed.clear();
    }

    /** Whether the provider's recorded fits are of no use. */
    boolean isUnused(String provider) {
        return recomputed.contains(provider) || missing.contains(provider);
    }

    void forget(String provider) {
        missing.remove(provider);
        recomputed.remove(provider);
    }

    @Override
    public void onAttached(String provider, int recordedVersion, int version) {
        missing.remove(provider);
        if (version != recordedVersion) {
            recomputed.add(provider);
            depart("analytic '" + provider + "' was recorded at version " + recordedVersion + " and is now at "
                    + version + ", so it was worked out again from the recorded inputs, and its numbers may differ");
        }
    }

    @Override
    public void onMissing(String provider) {
        missing.add(provider);
        depart("analytic '" + provider
                + "' is not installed, so its columns are absent and nothing was checked while it ran");
    }

    @Override
    public void onWarmed(String provider, String cause, boolean isOutdated) {
        recomputed.add(provider);
        hasOutdatedState |= isOutdated;
        depart("analytic '" + provider + "' was warmed from history, since " + cause);
    }

    @Override
    public void onReworked(String provider) {
        recomputed.add(provider);
        isExact = false;
    }
}
