package org.tailwatch.host.selfexciting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.input.QuoteFile.Quote;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;

/** What became of a file's quotes, and how well the models price them. There is no benchmark if it could not be fitted. */
record QuoteReport(
        int rows,
        int usable,
        List<LeftOut> leftOut,
        FitRange range,
        List<Expiry> forwards,
        @Nullable Benchmark heston,
        PricingErrors errors) {
    record LeftOut(String cause, String reason, int quotes, long firstRow) {
        static List<LeftOut> of(QuoteScreen screen) {
            return screen.leftOut().entrySet().stream()
                    .map(entry -> new LeftOut(
                            Console.nameOf(entry.getKey()),
                            entry.getKey().words,
                            entry.getValue().size(),
                            entry.getValue().stream()
                                    .mapToLong(Quote::line)
                                    .min()
                                    .orElseThrow()))
                    .toList();
        }

        String inWords() {
            return quotes + " where " + reason + ", first in row " + firstRow;
        }
    }

    record Expiry(String date, String expiry, double forward, double rate, String source) {
        static List<Expiry> of(List<UsableQuote> quotes) {
            return quotes.stream()
                    .map(quote -> new Expiry(
                            quote.date().toString(),
                            quote.row().expiry().toString(),
                            quote.forward().price(),
                            quote.forward().rate(),
                            Console.nameOf(quote.forward().source())))
                    .distinct()
                    .toList();
        }
    }

    record Benchmark(Map<String, Double> parameters, double error, boolean atBound) {}

    List<Table> tables() {
        Table counts = new Table("quotes", "count", "first row").row("in the file", rows);
        leftOut.forEach(some -> counts.row("left out: " + some.reason, some.quotes, some.firstRow));
        counts.row("usable", usable);
        Table settings = new Table()
                .row(
                        "fitted range",
                        range.fewestDays() + " to " + range.mostDays() + " days, delta from " + range.smallestDelta());
        forwards.stream()
                .collect(Collectors.groupingBy(Expiry::source, LinkedHashMap::new, Collectors.counting()))
                .forEach((source, count) -> settings.row("forwards: " + source, count));
        if (heston != null) {
            heston.parameters.forEach((name, value) -> settings.row("Heston's " + name, value));
            settings.row("Heston's fit", heston.atBound ? Premia.AT_EDGE : Premia.INSIDE);
        }
        List<Table> tables = new ArrayList<>(List.of(counts, settings));
        tables.addAll(errors.tables());
        return tables;
    }
}
