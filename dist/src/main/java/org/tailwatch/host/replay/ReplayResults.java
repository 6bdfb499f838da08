package org.tailwatch.host.replay;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.report.Report;

/** The files and the summary of a replay, of prices or of a journal. */
final class ReplayResults implements ReadingListener, Closeable {
    private final Path folder;
    private final ReplayFiles files;
    private final Report report;
    private final ReplayTally tally = new ReplayTally();

    ReplayResults(Path folder, List<String> columns, List<String> dayColumns, List<String> symbols) throws IOException {
        this.folder = folder;
        files = new ReplayFiles(folder, columns, dayColumns, symbols);
        report = new Report(columns, symbols);
    }

    /** Stops at a journal that does not replay as it was recorded, and passes on what else was odd. */
    static void requireFaithful(JournalReport report, Path journal, Consumer<String> warnings) {
        if (!report.differences().isEmpty()) {
            throw new BadInputException(journal + ": the journal does not replay as it was recorded: "
                    + report.differences().get(0));
        }
        report.notes().forEach(warnings);
        if (report.firstSequence() > 0) {
            warnings.accept(journal + ": retention has deleted what came before bar " + report.firstSequence()
                    + ", so the files begin there");
        }
    }

    @Override
    public void onReading(Reading reading) {
        tally.onReading(reading);
        files.onReading(reading);
        report.onReading(reading);
    }

    @Override
    public void onSignal(Signal signal) {
        tally.onSignal(signal);
        files.onSignal(signal);
        report.onSignal(signal);
    }

    @Override
    public void onDay(Reading day) {
        tally.onDay(day);
        files.onDay(day);
        report.onDay(day);
    }

    boolean isLastDayEnd(long endTimeMs) {
        return tally.isLastDayEnd(endTimeMs);
    }

    ReplaySummary summary(String book) {
        return tally.summary(book, folder);
    }

    void commit(ReplaySummary summary) throws IOException {
        report.write(
                folder.resolve("report.html"),
                summary.book(),
                Map.of("mvar", summary.mvar(), "barVar", summary.barVar(), "dayVar", summary.dayVar()));
        files.commit();
    }

    @Override
    public void close() throws IOException {
        files.close();
    }
}
