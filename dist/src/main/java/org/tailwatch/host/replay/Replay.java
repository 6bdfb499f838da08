package org.tailwatch.host.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.Engine;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PositionFile;
import org.tailwatch.host.input.PriceInput;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Progress;

/** Runs price files through a ring book into the result files, going on from its journal if it has one. */
record Replay(
        PriceOptions prices,
        ReplayOptions options,
        @Nullable Path positions,
        boolean warmUp,
        boolean strict,
        Console console) {

    ReplaySummary run() throws IOException, BundleException, InterruptedException {
        try (PriceInput input = prices.open();
                FelixHost felix = FelixHost.start()) {
            Engine engine = felix.service(Engine.class);
            Deque<PositionFile.Change> changes =
                    positions == null ? new ArrayDeque<>() : PositionFile.read(positions, input);
            try (RingBook book = input.openBook(engine);
                    ReplayResults results = new ReplayResults(
                            options.folder(), book.columns(), book.dayColumns(), book.priceSymbols());
                    Progress progress = new Progress(
                            console.err(),
                            options.showsProgress(),
                            "replay",
                            input.feed().totalBytes())) {
                Steps steps = new Steps(new DayRange(input, engine, warmUp), changes);
                Optional<BookJournal> journal = book.journal();
                if (journal.isPresent() && journal.get().recoveredBars() > 0) {
                    resume(journal.get(), felix.service(JournalService.class), steps, results);
                }
                RingDriver driver = new RingDriver(engine, book, results, console, strict);
                for (Step step = steps.next(); step != null; step = steps.next()) {
                    driver.give(step);
                    progress.reach(input.feed().bytesRead());
                }
                // The journal's own book keeps its last day open, since a longer file may go on with it.
                driver.finish(journal.isEmpty());
                if (journal.isPresent()) {
                    felix.service(JournalService.class)
                            .replayToDayClose(journal.get().folder(), Long.MAX_VALUE, results);
                }
                progress.reach(input.feed().totalBytes());
                ReplaySummary summary = results.summary(book.name());
                if (summary.readings() == summary.refused()) {
                    throw input.noBars();
                }
                results.commit(summary);
                return summary;
            }
        }
    }

    private void resume(BookJournal journal, JournalService journals, Steps steps, ReplayResults results) {
        long barsBeyondFiles = Resumption.skipRecorded(steps, journal, journals);
        if (barsBeyondFiles > 0) {
            console.warn(journal.folder() + ": the journal goes on for " + barsBeyondFiles
                    + " bars after the files end, and the results include them");
        }
        ReplayResults.requireFaithful(journals.replay(journal.folder(), 0, results), journal.folder(), note -> {
            if (!journal.recoveryNotes().contains(note)) {
                console.warn(note);
            }
        });
        if (strict && results.summary("").refused() > 0) {
            throw new BadInputException(
                    journal.folder() + ": the journal holds a bar that was refused, which --strict does not allow");
        }
    }
}
