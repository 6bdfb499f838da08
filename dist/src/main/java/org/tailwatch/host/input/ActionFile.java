package org.tailwatch.host.input;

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
import org.tailwatch.host.table.Numbers;
import org.tailwatch.host.table.TableFile;

/** Actions, from a table with the header {@code time,symbol,action,value}, perhaps a column {@code bar}, and the oldest row first. */
final class ActionFile {
    private static final String SECTOR = "sector.";
    private static final String BAR = "bar";
    private static final NamedColumns COLUMNS = new NamedColumns(
            List.of("time", "symbol", "action", "value"), List.of(), List.of("time", BAR), List.of("value"));
    private static final Pattern RATIO = Pattern.compile("(?i)(\\d[\\d.,]*)\\s*(?::|/|-?for-?)\\s*(\\d[\\d.,]*)");

    private final ChangeClock clock;
    private final KnownSymbols symbols;
    private final List<String> sectors;
    private final List<Action> ofInstruments = new ArrayList<>();
    private final List<PriceEvent> ofPrices = new ArrayList<>();
    private @Nullable Moment previous;

    private ActionFile(Map<String, String> keys, PriceFeed feed) {
        symbols = new KnownSymbols(keys, feed);
        clock = new ChangeClock(keys);
        sectors = keys.keySet().stream()
                .filter(key -> key.startsWith(SECTOR))
                .map(key -> key.substring(SECTOR.length()))
                .toList();
    }

    /** The keys say when a trading day begins. */
    static Actions read(TableFile file, Map<String, String> keys, PriceFeed feed) {
        ActionFile reader = new ActionFile(keys, feed);
        NamedTable.read(file, COLUMNS, reader.clock.zoneOfRows(), reader::take);
        return new Actions(List.copyOf(reader.ofInstruments), List.copyOf(reader.ofPrices));
    }

    private void take(NamedRow row) {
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

    private PriceEvent priceEvent(NamedRow row, Moment moment, PriceAction.Kind kind) {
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
        Numbers numbers = row.table().numbers();
        double value = kind == PriceAction.Kind.SPLIT && ratio.matches()
                ? numbers.parse(ratio.group(1), "the ratio") / numbers.parse(ratio.group(2), "the ratio")
                : row.number("value");
        PriceEvent event = new PriceEvent(moment, row.origin(), kind, symbols.spell(row.text("symbol")), value, bar);
        // The engine's own check, made before any bar runs.
        PriceAction unused = event.at(moment.timeMs());
        return event;
    }

    private Action action(NamedRow row, Moment moment, Action.Kind kind) {
        String symbol = symbols.spell(row.text("symbol"));
        String value = row.text("value");
        if (kind == Action.Kind.ADD || kind == Action.Kind.SECTOR) {
            value = Names.asKnown(value, sectors);
        } else if (!symbols.spell(value).equals(symbol)) {
            // A rename that changes only the letter case keeps it.
            value = symbols.spell(value);
        }
        if (kind == Action.Kind.RENAME && value.isEmpty()) {
            throw new IllegalArgumentException("rename needs the new symbol as its value");
        }
        if (kind == Action.Kind.RETIRE && !value.isEmpty()) {
            throw new IllegalArgumentException(
                    "retire takes no value, and has '" + BadInputException.shorten(value) + "'");
        }
        return new Action(moment, row.origin(), kind, symbol, value);
    }

    private static <T extends Enum<T>> Optional<T> kindOf(NamedRow row, T[] kinds) {
        return Stream.of(kinds)
                .filter(kind -> kind.name().equalsIgnoreCase(row.text("action")))
                .findFirst();
    }
}
