package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BarStatus;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Decimals;
import org.tailwatch.host.output.Table;
import org.tailwatch.host.output.Times;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code inspect} command. */
@Command(name = "inspect", description = "Read price files to their end, and show what was understood of them.")
public final class InspectCommand implements Callable<Integer> {
    private static final int MAX_WARNINGS = 10;

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Mixin
    private Console console = new Console();

    private long bars;
    private long unusable;
    private @Nullable PriceRow first;
    private @Nullable PriceRow lastAsGiven;
    private @Nullable PriceRow last;

    private record Result(
            long bars,
            List<String> symbols,
            String first,
            String last,
            @Nullable String bar,
            Map<String, Double> lastPrices,
            Map<String, Long> missing,
            long unusableRows,
            List<FileFacts> files) {}

    @Override
    public Integer call() {
        try (PriceInput input = prices.open()) {
            PriceFeed feed = input.feed();
            input.requirePrices();
            List<String> symbols = feed.selected();
            Optional<Duration> bar = feed.barLength();
            long[] missing = new long[symbols.size()];
            for (PriceRow row = feed.next(); row != null; row = feed.next()) {
                if (!row.date().isBefore(input.from()) && !row.date().isAfter(input.to())) {
                    take(row, symbols, missing);
                }
            }
            if (first == null || last == null) {
                throw input.noBars();
            }
            Map<String, Double> lastPrices = new LinkedHashMap<>();
            Map<String, Long> missingBySymbol = new LinkedHashMap<>();
            for (int i = 0; i < missing.length; i++) {
                lastPrices.put(symbols.get(i), last.prices()[i]);
                missingBySymbol.put(symbols.get(i), missing[i]);
            }
            print(new Result(
                    bars,
                    symbols,
                    Times.iso(first.endTimeMs(), first.offsetSeconds()),
                    Times.iso(last.endTimeMs(), last.offsetSeconds()),
                    bar.map(Duration::toString).orElse(null),
                    lastPrices,
                    missingBySymbol,
                    unusable,
                    feed.facts()));
        }
        return 0;
    }

    private void take(PriceRow row, List<String> symbols, long[] missing) {
        PriceRow previous = last;
        if (previous != null && row.prices().length > 0 && row.endTimeMs() == previous.endTimeMs()) {
            // This stops at two different prices.
            Merging.STRICT.merge(requireNonNull(lastAsGiven), row, symbols);
            return;
        }
        BarStatus status = row.prices().length == 0
                ? BarStatus.WRONG_PRICE_COUNT
                : previous != null && row.endTimeMs() < previous.endTimeMs()
                        ? BarStatus.EARLIER_TIME
                        : statusOf(row.prices());
        if (status != BarStatus.ACCEPTED) {
            if (unusable++ < MAX_WARNINGS) {
                console.warn(row.explain(status, symbols, previous == null ? 0 : previous.line())
                        + "; a book will refuse the bar");
            }
            return;
        }
        bars++;
        for (int i = 0; i < missing.length; i++) {
            missing[i] += Double.isNaN(row.prices()[i]) ? 1 : 0;
        }
        first = first == null ? row : first;
        lastAsGiven = row;
        last = previous == null ? row : row.filledFrom(previous);
    }

    private static BarStatus statusOf(double[] prices) {
        BarStatus status = BarStatus.ACCEPTED;
        for (double price : prices) {
            if (price <= 0) {
                return BarStatus.NON_POSITIVE_PRICE;
            }
            status = Double.isInfinite(price) ? BarStatus.INFINITE_PRICE : status;
        }
        return status;
    }

    private void print(Result result) {
        Table files = new Table();
        result.files()
                .forEach(file -> files.row("file", file.file())
                        .row("  layout", file.layout() + ", " + file.order() + (file.header() ? "" : ", no header"))
                        .row(file.encoding() == null ? "  format" : "  text", file.storage())
                        .row("  times", file.times())
                        .row("  zone", file.zone())
                        .row("  prices", file.prices()));
        Table totals = new Table()
                .row(
                        "bars",
                        result.bars()
                                + (result.unusableRows() > 0
                                        ? ", and " + result.unusableRows() + " unusable rows"
                                        : ""))
                .row("bar", result.bar())
                .row("first ends", result.first())
                .row("last ends", result.last());
        Table symbols = new Table("symbol", "last price", "missing");
        result.lastPrices()
                .forEach((symbol, price) -> symbols.row(
                        symbol,
                        Double.isNaN(price) ? null : Decimals.format(price, 10),
                        result.missing().get(symbol)));
        console.print(result, files, totals, symbols);
    }
}
