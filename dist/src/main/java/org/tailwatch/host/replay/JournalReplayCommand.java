package org.tailwatch.host.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.output.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code journal replay} command. */
@Command(
        name = "replay",
        description = "Run a journal through a new book or universe, and write the files of the run that recorded it.")
public final class JournalReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The journal's folder.")
    private Path folder = Path.of("");

    @Mixin
    private ReplayOptions options = new ReplayOptions();

    @Option(
            names = "--close-day",
            negatable = true,
            description = "Close the last day at the end (default: if it had fit.wait=true, as that of a replay has).")
    private @Nullable Boolean closesDay;

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            JournalService journals = felix.service(JournalService.class);
            // The first pass finds every book, and any damage before a file is written.
            JournalReport report = journals.verify(folder);
            ReplayResults.requireFaithful(report, folder, console::warn);
            Map<String, String> keys = report.keys().keys();
            try (ReplayResults results = new ReplayResults(options, Subject.of(report), Optional.empty())) {
                results.noteParents(report.books());
                if (report.isOfUniverse()) {
                    journals.dump(folder, entry -> RecordedActions.of(entry).ifPresent(results::onInstruments));
                }
                if (closesDay == null ? Boolean.parseBoolean(keys.get("fit.wait")) : closesDay) {
                    journals.replayToDayClose(folder, 0, results);
                } else {
                    journals.replay(folder, 0, results);
                }
                results.commit(Optional.empty(), console::warn).print(console);
            }
        }
        return 0;
    }
}
