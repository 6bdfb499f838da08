package org.tailwatch.host.replay;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;

/**
 * What a replay came to.
 *
 * @param book that of a lone book, or of a universe's leading one
 * @param defaulted the instruments in which a lone book began with the default position
 * @param verdicts how many orders got each; empty with no orders file
 */
record Outcome(
        Optional<ReplaySummary> book,
        Optional<UniverseSummary> universe,
        List<String> defaulted,
        Map<String, Long> verdicts) {
    void print(Console console) {
        if (!defaulted.isEmpty()) {
            console.warn("the default position of 1,000,000 is in use for " + defaulted.size()
                    + " of the instruments; give position.<SYMBOL> or quantity.<SYMBOL>");
        }
        Table orders = verdicts.isEmpty() ? new Table() : new Table("verdict in checks.csv", "orders");
        verdicts.forEach(orders::row);
        Table[] tables = universe.map(UniverseSummary::tables)
                .orElseGet(() -> book.orElseThrow().tables());
        console.print(
                universe.isPresent() ? universe.get() : book.orElseThrow(),
                verdicts.isEmpty() ? Map.of() : Map.of("orders", verdicts),
                Stream.concat(Stream.of(tables), Stream.of(orders)).toArray(Table[]::new));
    }
}
