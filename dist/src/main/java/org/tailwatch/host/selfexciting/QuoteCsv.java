package org.tailwatch.host.selfexciting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tailwatch.host.input.QuoteFile.Quote;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.CsvFile;

/** Writes every row of a file of quotes again, in its order, with what was made of it. */
final class QuoteCsv {
    private static final List<String> TERMS = List.of("row", "date", "expiry", "type", "strike", "price", "use");
    private static final List<String> FIGURES = List.of("forward", "rate", "putDelta", "impliedVolatility");

    private record Line(Quote quote, String use, List<Double> figures) {}

    private QuoteCsv() {}

    static void write(Path file, QuoteScreen screen, ModelVolatilities all, Function<UsableQuote, String> useOf)
            throws IOException {
        Map<Long, Line> lines = new TreeMap<>();
        screen.leftOut()
                .forEach((cause, quotes) -> quotes.forEach(
                        quote -> lines.put(quote.line(), new Line(quote, Console.nameOf(cause), List.of()))));
        IntStream.range(0, all.quotes().size()).forEach(i -> {
            UsableQuote quote = all.quotes().get(i);
            List<Double> figures = new ArrayList<>(
                    List.of(quote.forward().price(), quote.forward().rate(), quote.putDelta(), quote.volatility()));
            all.byModel().values().forEach(volatilities -> figures.add(volatilities[i]));
            lines.put(quote.row().line(), new Line(quote.row(), useOf.apply(quote), figures));
        });
        try (CsvFile csv = new CsvFile(file)) {
            TERMS.forEach(csv::text);
            FIGURES.forEach(csv::text);
            all.byModel().keySet().forEach(csv::text);
            csv.endRow();
            for (Line line : lines.values()) {
                csv.number((double) line.quote.line())
                        .text(line.quote.date().toString())
                        .text(line.quote.expiry().toString())
                        .text(line.quote.isCall() ? "call" : "put")
                        .number(line.quote.strike())
                        .number(line.quote.price())
                        .text(line.use);
                for (int k = 0; k < FIGURES.size() + all.byModel().size(); k++) {
                    csv.number(line.figures.isEmpty() ? Double.NaN : line.figures.get(k));
                }
                csv.endRow();
            }
            csv.commit();
        }
    }
}
