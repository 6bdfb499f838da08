package org.tailwatch.host.input;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.output.Console;

/** Actions, from CSV with the header {@code time,symbol,action,value} and the oldest row first. */
final class ActionFile {
    private static final List<String> HEADER = List.of("time", "symbol", "action", "value");
    private static final String SECTOR = "sector.";
    private static final Set<String> UNSUPPORTED = Set.of("split", "dividend", "roll", "amend");

    private ActionFile() {}

    /** There are none without a file. The keys say when a trading day begins. */
    static List<Action> read(@Nullable Path file, Map<String, String> keys) {
        if (file == null) {
            return List.of();
        }
        ChangeClock clock = new ChangeClock(keys, ChangeClock.Dates.TRADING_DAY);
        List<String> sectors = keys.keySet().stream()
                .filter(key -> key.startsWith(SECTOR))
                .map(key -> key.substring(SECTOR.length()))
                .toList();
        Deque<Action> actions = new ArrayDeque<>();
        NamedRows.read(
                file,
                HEADER,
                row -> actions.add(parse(
                        row,
                        clock.read(
                                row,
                                actions.isEmpty() ? null : actions.getLast().moment()),
                        sectors)));
        return List.copyOf(actions);
    }

    /** The symbols that the actions bring in before they do anything else with them, in any letter case. */
    static Set<String> newcomers(List<Action> actions) {
        Set<String> mentioned = new HashSet<>();
        Set<String> newcomers = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Action action : actions) {
            action.arrival().filter(mentioned::add).ifPresent(newcomers::add);
            mentioned.add(action.symbol());
        }
        return newcomers;
    }

    private static Action parse(NamedRows row, Moment moment, List<String> sectors) {
        Action.Kind kind = kindOf(row.text("action"));
        String value = kind == Action.Kind.ADD || kind == Action.Kind.SECTOR
                ? Names.asKnown(row.text("value"), sectors)
                : row.text("value");
        Action action = new Action(moment, row.origin(), kind, row.text("symbol"), value);
        if (action.symbol().isEmpty()) {
            throw new IllegalArgumentException("the symbol is missing");
        }
        if (action.kind() == Action.Kind.RENAME && action.value().isEmpty()) {
            throw new IllegalArgumentException("rename needs the new symbol as its value");
        }
        if (action.kind() == Action.Kind.RETIRE && !action.value().isEmpty()) {
            throw new IllegalArgumentException(
                    "retire takes no value, and has '" + BadInputException.shorten(action.value()) + "'");
        }
        return action;
    }

    private static Action.Kind kindOf(String cell) {
        String name = cell.toLowerCase(Locale.ROOT);
        return Stream.of(Action.Kind.values())
                .filter(kind -> Console.nameOf(kind).equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + BadInputException.shorten(cell)
                        + (UNSUPPORTED.contains(name) ? "' is not supported yet" : "' is not an action")
                        + "; expected add, retire, rename or sector"));
    }
}
