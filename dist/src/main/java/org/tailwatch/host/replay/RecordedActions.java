package org.tailwatch.host.replay;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailwatch.api.journal.JournalEntry;
import org.tailwatch.host.input.Action;
import org.tailwatch.host.input.Change;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.report.InstrumentNote;

/** Reads a journal's changes of instruments in the words of an actions file. */
final class RecordedActions {
    private static final String SECTOR_PREFIX = "sector.";

    private RecordedActions() {}

    /** Nothing for a record of another kind. */
    static Optional<InstrumentNote> of(JournalEntry entry) {
        if (!entry.kind().equals("instruments")) {
            return Optional.empty();
        }
        Map<String, Object> fields = entry.fields();
        String action = String.valueOf(fields.get("action"));
        String symbol = String.valueOf(fields.get("symbol"));
        String value = switch (action) {
            case "add", "move" -> sectorOf(symbol, (Map<?, ?>) requireNonNull(fields.get("keys")));
            case "rename" -> String.valueOf(fields.get("newSymbol"));
            default -> "";
        };
        return Optional.of(new InstrumentNote(entry.bars(), action.equals("move") ? "sector" : action, symbol, value));
    }

    /** What the journal will say of an action that follows so many bars. */
    static InstrumentNote of(Action action, long sequence) {
        return new InstrumentNote(sequence, Console.nameOf(action.kind()), action.symbol(), action.value());
    }

    static boolean isSame(InstrumentNote recorded, Change change) {
        return change instanceof Action action
                && of(action, recorded.sequence()).equals(recorded);
    }

    private static String sectorOf(String symbol, Map<?, ?> keys) {
        return keys.entrySet().stream()
                .filter(key -> key.getKey().toString().startsWith(SECTOR_PREFIX))
                .filter(key -> Stream.of(key.getValue().toString().split(",", -1))
                        .map(String::strip)
                        .anyMatch(symbol::equals))
                .map(key -> key.getKey().toString().substring(SECTOR_PREFIX.length()))
                .findFirst()
                .orElse("");
    }
}
