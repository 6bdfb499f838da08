package org.tailwatch.host.replay;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.osgi.framework.BundleException;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code replay} command. */
@Command(
        name = "replay",
        description = "Run price files through a book, and write readings.csv, signals.csv and days.csv.")
public final class ReplayCommand implements Callable<Integer> {
    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Mixin
    private ReplayOptions options = new ReplayOptions();

    @Option(names = "--warm-up", description = "Load the bars before --from as history, instead of skipping them.")
    private boolean warmUp;

    @Option(names = "--strict", description = "Stop at the first bar that the book refuses, instead of going on.")
    private boolean strict;

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        ReplaySummary summary = Replay.run(prices, options, warmUp, strict, console);
        console.print(summary, summary.tables());
        return 0;
    }
}
