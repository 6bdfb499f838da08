package org.tailwatch.engine.journal;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.journal.JournalEntry;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.engine.book.BookCore;
import org.tailwatch.engine.book.BookState;
import org.tailwatch.engine.book.EventLog;
import org.tailwatch.engine.book.FitRunner;
import org.tailwatch.engine.book.ReplayControls;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.state.StateWriter;
import org.tailwatch.engine.store.JournalSource;

/** Replays and lists journals. */
public final class JournalReader implements JournalService {
    private final Journals journals;
    private final Supplier<Map<String, Function<AnalyticContext, Analytic>>> analytics;

    public JournalReader(Journals journals, Supplier<Map<String, Function<AnalyticContext, Analytic>>> analytics) {
        this.journals = journals;
        this.analytics = analytics;
    }

    @Override
    public JournalReport verify(Path folder) {
        return replay(folder, ReplayOutput.silent(0), false);
    }

    @Override
    public JournalReport replay(Path folder, long fromSequence, ReadingListener listener) {
        return replay(folder, new ReplayOutput(fromSequence, listener), false);
    }

    @Override
    public JournalReport replayToDayClose(Path folder, long fromSequence, ReadingListener listener) {
        return replay(folder, new ReplayOutput(fromSequence, listener), true);
    }

    @Override
    public List<String> dump(Path folder, Consumer<JournalEntry> consumer) {
        JournalSource source = journals.store().read(folder);
        Entries entries = new Entries(source.firstNumber() == 0 ? Map.of() : keysInSnapshots(source));
        EventReader events = new EventReader(folder, source.from(source.firstNumber()));
        for (Event event = events.next(); event != null; event = events.next()) {
            consumer.accept(entries.describe(events.entry(), event));
        }
        return source.notes();
    }

    private JournalReport replay(Path folder, ReplayOutput output, boolean closesDay) {
        Replayer replayer = new Replayer(
                folder,
                journals.store().read(folder),
                analytics.get(),
                spec -> new BookCore(spec, FitRunner.HERE, Integer.MAX_VALUE, () -> {}),
                output);
        BookCore core = replayer.run()
                .orElseThrow(() ->
                        new JournalException(JournalException.Reason.NOT_FOUND, folder + ": the journal is empty"));
        output.listenAt(core);
        Findings findings = replayer.findings();
        Report report = new Report(
                BookConfig.of(core.spec().settings().keys()),
                core.spec().priceSymbols(),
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
        if (closesDay) {
            output.listenFromNowOn();
            core.connect(EventLog.NONE, FitRunner.HERE);
            ReplayControls.restartFits(core);
            core.closeDay(output);
            core.pollFits(output);
        }
        core.close();
        return report;
    }

    /** Once retention has taken the opening, the symbols are in the snapshots alone. */
    private static Map<String, String> keysInSnapshots(JournalSource source) {
        JournalException damage = null;
        for (JournalSource.Snapshot snapshot : source.snapshots()) {
            try {
                return BookState.readKeys(new StateReader(source.load(snapshot)));
            } catch (JournalException e) {
                damage = e;
            }
        }
        if (damage != null) {
            throw damage;
        }
        return Map.of();
    }

    private static String hashOf(BookCore core) {
        try {
            ByteBuffer state = StateWriter.toBytes(out -> BookState.saveIdle(core, out));
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(state);
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }

    private record Report(
            BookConfig keys,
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
