package org.tailwatch.host.input;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The rows of an actions file, each kind oldest first. */
public record Actions(List<Action> ofInstruments, List<PriceEvent> ofPrices) {
    static final Actions NONE = new Actions(List.of(), List.of());

    /** The symbols that the actions bring in before they do anything else with them, in any letter case. */
    Set<String> newcomers() {
        Set<String> mentioned = new HashSet<>();
        Set<String> newcomers = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Action action : ofInstruments) {
            action.arrival().filter(mentioned::add).ifPresent(newcomers::add);
            mentioned.add(action.symbol());
        }
        return newcomers;
    }
}
