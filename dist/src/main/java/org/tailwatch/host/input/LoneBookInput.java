package org.tailwatch.host.input;

import java.util.List;
import java.util.Map;
import org.tailwatch.host.output.Console;

/**
 * The prices and actions of a book on its own. Such a book keeps its instruments, so one that is renamed goes by its last
 * symbol from the start, and its prices are joined.
 */
public final class LoneBookInput {
    private final PriceInput prices;
    private final Actions actions;

    LoneBookInput(PriceInput opened, Actions actions) {
        this.actions = actions;
        Map<String, String> keys = opened.keys();
        ChangeClock clock = new ChangeClock(keys);
        for (Action rename : actions.ofInstruments()) {
            keys = InstrumentKeys.renamed(keys, rename.symbol(), rename.value());
            opened.feed().join(rename, row -> clock.bears(rename.moment(), row.endTimeMs(), row.offsetSeconds()));
        }
        prices = new PriceInput(
                opened.feed(),
                Map.copyOf(keys),
                BookFile.split(keys.getOrDefault("symbols", "")),
                opened.origin(),
                opened.from(),
                opened.to());
    }

    static void requireRenamesAlone(Actions actions) {
        for (Action action : actions.ofInstruments()) {
            if (action.kind() != Action.Kind.RENAME) {
                throw action.mistake(Console.nameOf(action.kind())
                        + " needs --universe, since a book on its own keeps its instruments");
            }
        }
    }

    public PriceInput prices() {
        return prices;
    }

    public Actions actions() {
        return new Actions(
                List.of(),
                actions.ofPrices().stream()
                        .map(event -> event.withSymbol(lastSymbolOf(event.symbol())))
                        .toList());
    }

    public String lastSymbolOf(String symbol) {
        String current = symbol;
        for (Action rename : actions.ofInstruments()) {
            current = current.equals(rename.symbol()) ? rename.value() : current;
        }
        return current;
    }
}
