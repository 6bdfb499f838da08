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
                "Run price files through a book, or a universe and its books, and write report.html, readings.csv, signals.csv, days.csv and trades.csv.")
public final class ReplayCommand implements Callable<Integer> {
    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Mixin
    private ReplayOptions options = new ReplayOptions();

    @Mixin
    private ReplayInputs inputs = new ReplayInputs();

    @Option(
            names = "--journal",
            paramLabel = "DIR",
            description =
                    "Keep a journal here. If it holds bars already, recover, skip those, and write the complete files.")
    private @Nullable Path journal;

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        if (journal != null) {
            prices.set("journal.dir", journal.toString());
        }
        new Replay(prices, inputs, options, console).run().print(console);
        return 0;
    }
}
