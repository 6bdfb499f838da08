package org.tailwatch.host.replay;

import java.util.List;
import java.util.Optional;
import org.tailwatch.host.output.Console;

/**
 * What a replay came to.
 *
 * @param book that of a lone book, or of a universe's leading one
 * @param defaulted the instruments in which a lone book began with the default position
 */
record Outcome(Optional<ReplaySummary> book, Optional<UniverseSummary> universe, List<String> defaulted) {
    void print(Console console) {
        if (!defaulted.isEmpty()) {
            console.warn("the default position of 1,000,000 is in use for " + defaulted.size()
                    + " of the instruments; give position.<SYMBOL> or quantity.<SYMBOL>");
        }
        universe.ifPresentOrElse(
                summary -> console.print(summary, summary.tables()),
                () -> console.print(book.orElseThrow(), book.orElseThrow().tables()));
    }
}
