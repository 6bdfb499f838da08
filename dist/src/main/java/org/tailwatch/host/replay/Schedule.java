package org.tailwatch.host.replay;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.input.Action;
import org.tailwatch.host.input.Actions;
import org.tailwatch.host.input.Change;
import org.tailwatch.host.input.PositionChange;
import org.tailwatch.host.input.PriceEvent;
import org.tailwatch.host.input.PriceInput;

/** Puts positions and actions into one order, and checks each against the instruments of its time before any bar runs. */
final class Schedule {
    private final Listing listing;
    private final List<Change> ordered = new ArrayList<>();
    private final Set<String> retired = new HashSet<>();

    private Schedule(PriceInput input) {
        listing = new Listing(input);
    }

    static List<Change> of(PriceInput input, List<PositionChange> positions, List<Action> actions) {
        Map<Long, List<PositionChange>> positionsByTime = byTime(positions);
        Map<Long, List<Action>> actionsByTime = byTime(actions);
        Set<Long> timesMs = new TreeSet<>(positionsByTime.keySet());
        timesMs.addAll(actionsByTime.keySet());
        Schedule schedule = new Schedule(input);
        for (long timeMs : timesMs) {
            schedule.addTogether(
                    positionsByTime.getOrDefault(timeMs, List.of()), actionsByTime.getOrDefault(timeMs, List.of()));
        }
        return schedule.ordered;
    }

    /** The events of the instruments that there will be. A file of them may cover more of the price files' columns than those. */
    static List<PriceEvent> ofPrices(PriceInput input, Actions actions) {
        Listing all = new Listing(input);
        actions.ofInstruments().forEach(all::apply);
        for (PriceEvent event : actions.ofPrices()) {
            if (!all.hasEverPriced(event.symbol()) && !input.feed().hasSymbol(event.symbol())) {
                throw event.mistake(
                        "'" + BadInputException.shorten(event.symbol()) + "' is not one of the instruments");
            }
        }
        return actions.ofPrices().stream()
                .filter(event -> all.hasEverPriced(event.symbol()))
                .toList();
    }

    /**
     * Positions follow the actions of their time, but for those in a symbol that an action ends. If the symbol then goes to
     * another instrument, only the closing of a position before its retirement is still meant for the first.
     */
    private void addTogether(List<PositionChange> positions, List<Action> actions) {
        List<PositionChange> waiting = new ArrayList<>(positions);
        for (int i = 0; i < actions.size(); i++) {
            Action action = actions.get(i);
            if (action.endsSymbol()) {
                boolean comesBack = actions.subList(i + 1, actions.size()).stream()
                        .anyMatch(later -> later.arrival().equals(Optional.of(action.symbol())));
                Predicate<PositionChange> goesFirst =
                        position -> position.symbol().equals(action.symbol())
                                && (!comesBack || (action.kind() == Action.Kind.RETIRE && position.closes()));
                waiting.stream().filter(goesFirst).forEach(this::add);
                waiting.removeIf(goesFirst);
            }
            listing.apply(action);
            ordered.add(action);
            if (action.kind() == Action.Kind.RETIRE) {
                retired.add(action.symbol());
            }
        }
        waiting.forEach(this::add);
    }

    private void add(PositionChange position) {
        String symbol = position.symbol();
        if (position.book().isEmpty() && !listing.isListed(symbol)) {
            throw position.mistake("'" + symbol + "' is not one of the book's instruments");
        }
        if (listing.isPriced(symbol)) {
            ordered.add(position);
        } else if (!position.closes() || !retired.contains(symbol)) {
            // A list of positions may well go on with a 0 for what has been retired.
            throw position.mistake(Listing.unknown(symbol));
        }
    }

    private static <T extends Change> Map<Long, List<T>> byTime(List<T> changes) {
        return changes.stream()
                .collect(Collectors.groupingBy(change -> change.moment().timeMs()));
    }
}
