package org.tailwatch.engine.journal;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.agrona.LangUtil;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.journal.JournalEntry;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.engine.analytic.InstalledAnalytic;
import org.tailwatch.engine.fit.FitRunner;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.store.JournalStore;
import org.tailwatch.engine.universe.EventLog;
import org.tailwatch.engine.universe.ReplayControls;
import org.tailwatch.engine.universe.SavedUniverse;
import org.tailwatch.engine.universe.Surroundings;
import org.tailwatch.engine.universe.UniverseCore;
import org.tailwatch.engine.universe.UniverseSetup;

/** Replays, lists, follows and copies journals. */
public final class JournalReader implements JournalService {
    private static final long FOLLOWING_PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final int COPY_TRIES = 3;

    private final Journals journals;
    private final Supplier<List<InstalledAnalytic>> analytics;

    public JournalReader(Journals journals, Supplier<List<InstalledAnalytic>> analytics) {
        this.journals = journals;
        this.analytics = analytics;
    }

    @Override
    public JournalReport verify(Path folder) {
        return replay(folder, ReplayOutput.silent(0), core -> {});
    }

    @Override
    public JournalReport replay(Path folder, long fromSequence, ReadingListener listener) {
        return replay(folder, new ReplayOutput(fromSequence, listener), core -> {});
    }

    @Override
    public JournalReport replayToDayClose(Path folder, long fromSequence, ReadingListener listener) {
        ReplayOutput output = new ReplayOutput(fromSequence, listener);
        return replay(folder, output, core -> {
            output.listenFromNowOn();
            core.connect(
                    new EventLog() {
                        @Override
                        public void failure(Throwable fault) {
                            LangUtil.rethrowUnchecked(fault);
                        }
                    },
                    FitRunner.HERE);
            ReplayControls.restartFits(core);
            core.closeDay(output);
            core.pollFits(output);
        });
    }

    @Override
    public List<String> dump(Path folder, Consumer<JournalEntry> consumer) {
        JournalSource source = journals.store().read(folder);
        Entries entries = new Entries();
        // Once retention has taken the opening, the symbols and the books' names are in the snapshots alone.
        new Snapshots(folder, source)
                .startFor(-1, new Findings())
                .ifPresent(oldest -> entries.beginFrom(oldest.state()));
        EventReader events = EventReader.ofAll(folder, source.from(source.firstNumber()));
        for (Event event = events.next(); event != null; event = events.next()) {
            List<JournalEntry> described;
            try {
                described = entries.describe(events.entry(), event);
            } catch (RuntimeException e) {
                throw events.damaged(events.entry(), "cannot be read", e);
            }
            described.forEach(consumer);
        }
        return source.notes();
    }

    @Override
    public void follow(Path folder, long fromSequence, ReadingListener listener, BooleanSupplier goesOn) {
        JournalSource source = journals.store().follow(folder, () -> {
            LockSupport.parkNanos(FOLLOWING_PAUSE_NS);
            return !Thread.currentThread().isInterrupted() && goesOn.getAsBoolean();
        });
        new Follower(listener).run(folder, source, fromSequence);
    }

    @Override
    public List<String> backup(Path folder, Path target) {
        JournalStore store = journals.store();
        for (int tries = 1; ; tries++) {
            JournalSource source = store.read(folder);
            try {
                return store.write(source, target, JournalStore.Existing.REFUSE);
            } catch (JournalException e) {
                // Retention may have deleted what was still to be copied.
                if (tries == COPY_TRIES || !(e.getCause() instanceof NoSuchFileException)) {
                    throw e;
                }
            }
        }
    }

    @Override
    public List<String> restore(Path backup, Path folder) {
        return journals.store().write(journals.store().read(backup), folder, JournalStore.Existing.MOVE_ASIDE);
    }

    @Override
    public List<String> salvage(Path folder, Path target) {
        return journals.store()
                .write(new Salvage(folder, journals.store().readDamaged(folder)), target, JournalStore.Existing.REFUSE);
    }

    private JournalReport replay(Path folder, ReplayOutput output, Consumer<UniverseCore> afterwards) {
        Replayer replayer =
                Replayer.begin(folder, journals.store().read(folder), Surroundings.of(analytics.get()), output);
        UniverseCore core = replayer.run()
                .orElseThrow(() ->
                        new JournalException(JournalException.Reason.NOT_FOUND, folder + ": the journal is empty"));
        output.listenAt(core);
        UniverseSetup setup = core.latestSetup();
        Findings findings = replayer.findings();
        Report report = new Report(
                BookConfig.of(setup.currentKeys()),
                !setup.spec().isPrivate(),
                setup.spec().isPrivate()
                        ? List.of()
                        : output.books().stream()
                                .map(book -> BookConfig.of(book.settings().keys()))
                                .toList(),
                setup.instruments().priced(),
                output.columns(),
                output.dayColumns(),
                replayer.firstSequence(),
                core.nextSequence(),
                findings.signalsChecked,
                findings.snapshotsChecked,
                findings.damagedSnapshots.size(),
                List.copyOf(findings.differences),
                List.copyOf(findings.notes),
                hashOf(core));
        afterwards.accept(core);
        core.close();
        return report;
    }

    private static String hashOf(UniverseCore core) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            SavedUniverse.of(core).digest(digest::update);
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }

    private record Report(
            BookConfig keys,
            boolean isOfUniverse,
            List<BookConfig> books,
            List<String> priceSymbols,
            List<String> columns,
            List<String> dayColumns,
            long firstSequence,
            long nextSequence,
            long signalsChecked,
            long snapshotsChecked,
            long damagedSnapshots,
            List<String> differences,
            List<String> notes,
            String stateHash)
            implements JournalReport {}
}
