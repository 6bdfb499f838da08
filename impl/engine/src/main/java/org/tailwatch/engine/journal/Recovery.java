package org.tailwatch.engine.journal;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailwatch.api.ConfigException;
import org.tailwatch.engine.book.BookCore;
import org.tailwatch.engine.book.FitRunner;
import org.tailwatch.engine.book.InstalledAnalytic;
import org.tailwatch.engine.book.ReplayControls;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.store.JournalSink;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.store.JournalSpec;
import org.tailwatch.engine.support.Log;

/** A book rebuilt from its journal, which holds the folder's lock and does not yet record. */
public final class Recovery {
    private static final Set<String> MAY_CHANGE = Set.of("fit.wait", "analytics");

    private final JournalSpec journal;
    private final JournalSink sink;
    private final BookCore core;
    private final Replayer replayer;

    Recovery(
            BookSpec spec,
            JournalSink sink,
            JournalSource source,
            Collection<InstalledAnalytic> analytics,
            Function<BookSpec, BookCore> cores) {
        journal = spec.journal().orElseThrow();
        this.sink = sink;
        replayer = new Replayer(
                journal.folder(),
                source,
                InstalledAnalytic.factories(analytics),
                recorded -> {
                    requireSameKeys(recorded, spec, BookSpec::shapesTheBook);
                    return cores.apply(recorded);
                },
                ReplayOutput.silent(Long.MAX_VALUE));
        core = replayer.run().orElseGet(() -> cores.apply(spec));
        for (String name : replayer.findings().missing) {
            if (spec.runs(name)) {
                throw new ConfigException("the journal in " + journal.folder() + " has analytic '" + name
                        + "' running; install it, or list the others in the key analytics");
            }
        }
        for (InstalledAnalytic installed : analytics) {
            if (!spec.runs(installed.name())) {
                core.roster().detach(installed.name());
            } else if (core.roster().attached().contains(installed.name())) {
                requireSameKeys(core.spec(), spec, installed.keys()::contains);
            } else if (core.hasBars()) {
                replayer.findings()
                        .notes
                        .add("analytic '" + installed.name()
                                + "' was not running at the journal's end, so it is warmed from history");
            }
        }
        ReplayControls.setSpec(core, spec);
    }

    public BookCore core() {
        return core;
    }

    /** For a book that did not open after all. */
    public void abandon() {
        sink.notes().forEach(Log::warning);
        sink.close();
        sink.awaitClosed();
    }

    /** From now on the book records, and its fits go to the runner. */
    Recorder start(FitRunner runner) {
        Findings findings = replayer.findings();
        List<String> notes = Stream.of(sink.notes(), findings.notes, findings.differences)
                .flatMap(Collection::stream)
                .distinct()
                .toList();
        notes.forEach(note -> Log.warning("book '" + core.spec().name() + "': " + note));
        Recorder recorder = new Recorder(journal, sink, core, replayer.snapshotBar(), notes);
        recorder.open(replayer.unrecorded(), core.spec().recordedKeys(), findings.isExact);
        core.connect(recorder, runner);
        ReplayControls.restartFits(core);
        core.counters().reset();
        return recorder;
    }

    private void requireSameKeys(BookSpec recorded, BookSpec given, Predicate<String> matters) {
        Set<String> keys = new TreeSet<>(recorded.settings().keys().keySet());
        keys.addAll(given.settings().keys().keySet());
        for (String key : keys) {
            Optional<String> then = recorded.settings().text(key);
            if (matters.test(key)
                    && !MAY_CHANGE.contains(key)
                    && !then.equals(given.settings().text(key))) {
                throw given.settings()
                        .invalid(
                                key,
                                "the journal in " + journal.folder() + " was written "
                                        + then.map(value -> "with " + key + "=" + value)
                                                .orElse("without this key")
                                        + "; give the same keys, or a new folder");
            }
        }
    }
}
