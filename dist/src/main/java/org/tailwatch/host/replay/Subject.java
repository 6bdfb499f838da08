package org.tailwatch.host.replay;

import java.util.List;
import java.util.Map;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.host.input.InstrumentKeys;

/**
 * What a replay's results are about.
 *
 * @param dayColumns the header of days.csv if no day closes
 * @param columns the header of readings.csv if there is no reading
 * @param defaulted the instruments for which the keys of a lone book state no position
 */
record Subject(
        Kind kind, String name, int bookCount, List<String> dayColumns, List<String> columns, List<String> defaulted) {
    enum Kind {
        BOOK,
        UNIVERSE
    }

    static Subject of(JournalReport journal) {
        Map<String, String> keys = journal.keys().keys();
        return journal.isOfUniverse()
                ? new Subject(
                        Kind.UNIVERSE,
                        keys.getOrDefault("name", "universe"),
                        journal.books().size(),
                        journal.dayColumns(),
                        journal.columns(),
                        List.of())
                : new Subject(
                        Kind.BOOK,
                        keys.getOrDefault("name", "book"),
                        1,
                        journal.dayColumns(),
                        journal.columns(),
                        InstrumentKeys.withDefaultPosition(keys));
    }
}
