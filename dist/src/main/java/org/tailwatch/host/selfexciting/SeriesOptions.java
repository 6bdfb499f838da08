package org.tailwatch.host.selfexciting;

import java.nio.file.Path;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.study.DailyReturns;
import org.tailwatch.host.table.TableFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which daily returns are modelled. */
final class SeriesOptions {
    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Option(
            names = "--allow-gaps",
            description = "Take a return across a missing price, or across more than a week, as one day's.")
    private boolean allowsGaps;

    @Option(names = "--alpha", paramLabel = "P", description = "The probability of value at risk (default: 0.01).")
    double alpha = 0.01;

    TableFile quotesIn(Path file) {
        return prices.otherFile("quotes", file);
    }

    DailyReturns read(FelixHost felix) throws InterruptedException {
        DailyReturns returns = DailyReturns.read(prices.open(), felix);
        if (!allowsGaps && returns.gap().isPresent()) {
            throw new BadInputException(returns.source() + ": " + returns.gap().get()
                    + "; avoid it with --from or --to, or pass --allow-gaps");
        }
        return returns;
    }
}
