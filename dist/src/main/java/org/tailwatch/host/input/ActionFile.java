package org.tailwatch.host.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.PriceAction;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.output.Console;

/** Actions, from CSV with the header {@code time,symbol,action,value}, perhaps a column {@code bar}, and the oldest row first. */
final class ActionFile {
    private static final List<String> HEADER = List.of("time", "symbol", "action", "value");
    private static final String SECTOR = "sector.";
    private static final String BAR = "bar";
    private static final Pattern RATIO =
            Pattern.compile("(?i)(\\d+(?:\\.\\d+)?)\\s*(?::|/|-?for-?)\\s*(\\d+(?:\\.\\d+)?)");

    private final ChangeClock clock;
    private final List<String> sectors;
    private final List<Action> ofInstruments = new ArrayList<>();
    private final List<PriceEvent> ofPrices = new ArrayList<>();
    private @Nullable Moment previous;

    private ActionFile(Map<String, String> keys) {
        clock = new ChangeClock(keys);
        sectors = keys.keySet().stream()
                .filter(key -> key.startsWith(SECTOR))
                .map(key -> key.substring(SECTOR.length()))
                .toList();
    }

    /** There are none without a file. The keys say when a trading day begins. */
    static Actions read(@Nullable Path file, Map<String, String> keys) {
        if (file == null) {
            return Actions.NONE;
        }
        ActionFile reader = new ActionFile(keys);
        NamedRows.read(file, HEADER, reader::take);
        return new Actions(List.copyOf(reader.ofInstruments), List.copyOf(reader.ofPrices));
    }

    private void take(NamedRows row) {
        Moment moment = clock.read(row, "time", ChangeClock.Dates.TRADING_DAY, previous);
        previous = moment;
        if (row.text("symbol").isEmpty()) {
            throw new IllegalArgumentException("the symbol is missing");
        }
        Optional<PriceAction.Kind> ofPrice = kindOf(row, PriceAction.Kind.values());
        if (ofPrice.isPresent()) {
            ofPrices.add(priceEvent(row, moment, ofPrice.get()));
            return;
        }
        ofInstruments.add(
                action(
                        row,
                        moment,
                        kindOf(row, Action.Kind.values())
                                .orElseThrow(
                                        () -> new IllegalArgumentException(
                                                "'" + BadInputException.shorten(row.text("action"))
                                                        + "' is not an action; expected split, dividend, roll, amend, add, retire, rename or sector"))));
    }

    private PriceEvent priceEvent(NamedRows row, Moment moment, PriceAction.Kind kind) {
        boolean isAmendment = kind == PriceAction.Kind.AMEND;
        Moment bar = row.isFilled(BAR)
                ? clock.read(row, BAR, isAmendment ? ChangeClock.Dates.MIDNIGHT : ChangeClock.Dates.TRADING_DAY, null)
                : null;
        if (isAmendment && bar == null) {
            throw new IllegalArgumentException("amend needs the time of the wrong price, in a column named bar");
        }
        if (!isAmendment && !row.isFilled("value")) {
            throw new IllegalArgumentException(Console.nameOf(kind) + " needs a value");
        }
        Matcher ratio = RATIO.matcher(row.text("value"));
        double value = kind == PriceAction.Kind.SPLIT && ratio.matches()
                ? Double.parseDouble(ratio.group(1)) / Double.parseDouble(ratio.group(2))
                : row.number("value");
        PriceEvent event = new PriceEvent(moment, row.origin(), kind, row.text("symbol"), value, bar);
        // The engine's own check, made before any bar runs.
        PriceAction unused = event.at(moment.timeMs());
        return event;
    }

    private Action action(NamedRows row, Moment moment, Action.Kind kind) {
        String value = kind == Action.Kind.ADD || kind == Action.Kind.SECTOR
                ? Names.asKnown(row.text("value"), sectors)
                : row.text("value");
        if (kind == Action.Kind.RENAME && value.isEmpty()) {
            throw new IllegalArgumentException("rename needs the new symbol as its value");
        }
        if (kind == Action.Kind.RETIRE && !value.isEmpty()) {
            throw new IllegalArgumentException(
                    "retire takes no value, and has '" + BadInputException.shorten(value) + "'");
        }
        return new Action(moment, row.origin(), kind, row.text("symbol"), value);
    }

    private static <T extends Enum<T>> Optional<T> kindOf(NamedRows row, T[] kinds) {
        return Stream.of(kinds)
                .filter(kind -> kind.name().equalsIgnoreCase(row.text("action")))
                .findFirst();
    }
}
