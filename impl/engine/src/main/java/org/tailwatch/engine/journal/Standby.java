package org.tailwatch.engine.journal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.analytic.InstalledAnalytic;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.store.JournalSink;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.store.JournalStore;
import org.tailwatch.engine.support.Log;
import org.tailwatch.engine.universe.Surroundings;
import org.tailwatch.engine.universe.UniverseCore;

/** Takes a journal's lock and replays it. A standby that finds a writer there replays what that writes, until the lock is free. */
public final class Standby {
    /** What the opening thread does while it stands by. */
    public interface Opener {
        /** Waits a moment, and throws if the opening is no longer wanted. */
        void pause();

        /** Throws if the keys could not take over this universe, so that a mistake does not wait for the day of need. */
        void requireFit(UniverseCore followed, Path folder);
    }

    /** Leaves the replay. Without a cause, the analytics or the store have changed, and it begins again. */
    static final class Ended extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Ended(@Nullable RuntimeException cause) {
            super(cause);
        }
    }

    private final Journals journals;
    private final UniverseSpec spec;
    private final Path folder;
    private final Surroundings surroundings;
    private final Opener opener;
    private @Nullable JournalSink sink;
    private @Nullable Replayer replayer;
    private boolean isChecked;

    Standby(Journals journals, UniverseSpec spec, Surroundings surroundings, Opener opener) {
        this.journals = journals;
        this.spec = spec;
        this.surroundings = surroundings;
        this.opener = opener;
        folder = spec.journal().orElseThrow().folder();
    }

    /** The lock is this universe's when it returns, and nobody's when it throws. */
    Recovery takeOver() {
        try {
            while (true) {
                try {
                    return follow();
                } catch (Ended e) {
                    if (e.getCause() instanceof RuntimeException cause) {
                        throw cause;
                    }
                    opener.pause();
                } catch (JournalException e) {
                    // The writer may have the lock, and not yet have made its files.
                    if (e.reason() != JournalException.Reason.NOT_FOUND || sink != null) {
                        throw e;
                    }
                    opener.pause();
                }
            }
        } catch (RuntimeException | Error e) {
            if (sink != null) {
                Recovery.abandon(sink);
            }
            throw e;
        }
    }

    private Recovery follow() {
        JournalStore store = journals.store();
        List<InstalledAnalytic> analytics = surroundings.analytics().get();
        replayer = null;
        JournalSource source = tryLock() ? store.read(folder) : store.follow(folder, () -> waitsOn(store, analytics));
        if (sink == null) {
            store.warmUp();
        }
        Replayer begun = Replayer.begin(folder, source, surroundings, ReplayOutput.silent(Long.MAX_VALUE));
        replayer = begun;
        Optional<UniverseCore> core = begun.run();
        if (isChecked) {
            Log.note(spec.describe() + " takes over " + folder);
        }
        return new Recovery(spec, store, requireNonNull(sink), begun, core, surroundings);
    }

    private boolean waitsOn(JournalStore store, List<InstalledAnalytic> analytics) {
        try {
            checkKeysOnce();
            if (sink == null) {
                opener.pause();
            }
            if (sink != null
                    || (journals.store() == store
                            && surroundings.analytics().get().equals(analytics))) {
                return !tryLock();
            }
        } catch (RuntimeException e) {
            throw new Ended(e);
        }
        throw new Ended(null);
    }

    private void checkKeysOnce() {
        Replayer current = replayer;
        if (!isChecked && current != null) {
            current.core().ifPresent(followed -> {
                Recovery.requireFit(spec, followed, current.findings());
                opener.requireFit(followed, folder);
                isChecked = true;
                Log.note(spec.describe() + " stands by for " + folder);
            });
        }
    }

    private boolean tryLock() {
        try {
            sink = sink == null ? journals.lock(spec, surroundings.counters()) : sink;
        } catch (JournalException e) {
            if (e.reason() != JournalException.Reason.LOCKED
                    || !spec.journal().orElseThrow().standsBy()) {
                throw e;
            }
        }
        return sink != null;
    }
}
