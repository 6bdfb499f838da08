package org.tailwatch.host.replay;

import java.util.Optional;
import org.tailwatch.host.output.Console;

/**
 * What a replay came to.
 *
 * @param book that of a lone book, or of a universe's leading one
 */
record Outcome(Optional<ReplaySummary> book, Optional<UniverseSummary> universe) {
    void print(Console console) {
        universe.ifPresentOrElse(
                summary -> console.print(summary, summary.tables()),
                () -> console.print(book.orElseThrow(), book.orElseThrow().tables()));
    }
}
