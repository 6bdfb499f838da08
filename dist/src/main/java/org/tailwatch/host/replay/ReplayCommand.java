package org.tailwatch.host.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code replay} command. */
@Command(
        name = "replay",
        description =
                "Run price files through a book, and write report.html, readings.csv, signals.csv, days.csv and trades.csv.")
public final class ReplayCommand implements Callable<Integer> {
    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Mixin
    private ReplayOptions options = new ReplayOptions();

    @Option(
            names = "--positions",
            paramLabel = "FILE",
            description = "Position changes, as CSV of time,symbol,position.")
    private @Nullable Path positions;

    @Option(
            names = "--journal",
            paramLabel = "DIR",
            description =
                    "Keep a journal here. If it holds bars already, recover, skip those, and write the complete files.")
    private @Nullable Path journal;

    @Option(names = "--warm-up", description = "Load the bars before --from as history, instead of skipping them.")
    private boolean warmUp;

    @Option(names = "--strict", description = "Stop at the first bar that the book refuses, instead of going on.")
    private boolean strict;

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        if (journal != null) {
            prices.set("journal.dir", journal.toString());
        }
        ReplaySummary summary = new Replay(prices, options, positions, warmUp, strict, console).run();
        console.print(summary, summary.tables());
        return 0;
    }
}
