package org.tailwatch.engine.journal;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.journal.JournalEntry;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.engine.analytic.InstalledAnalytic;
import org.tailwatch.engine.fit.FitRunner;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.universe.EventLog;
import org.tailwatch.engine.universe.ReplayControls;
import org.tailwatch.engine.universe.SavedUniverse;
import org.tailwatch.engine.universe.Surroundings;
import org.tailwatch.engine.universe.UniverseCore;
import org.tailwatch.engine.universe.UniverseSetup;

/** Replays and lists journals. */
public final class JournalReader implements JournalService {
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
            core.connect(EventLog.NONE, FitRunner.HERE);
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
        EventReader events = new EventReader(folder, source.from(source.firstNumber()));
        for (Event event = events.next(); event != null; event = events.next()) {
            entries.describe(events.entry(), event).forEach(consumer);
        }
        return source.notes();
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
