package org.tailwatch.host.input;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.tailwatch.host.table.Body;
import org.tailwatch.host.table.Row;

/**
 * The columns of a file of positions, actions, orders or quotes, which go by name in any order and letter case.
 *
 * @param needed the first is the row's time
 * @param choices at least one of them is needed too, if there are any
 * @param times all that hold times
 * @param numbers all that hold numbers
 */
record NamedColumns(List<String> needed, List<String> choices, List<String> times, List<String> numbers) {
    // Each stands in where the name itself is absent. A heading with a unit does not, since the unit could change the
    // meaning.
    private static final Map<String, List<String>> OTHER_NAMES = Map.of(
            "time", List.of("datetime", "timestamp", "date", "datum"),
            "symbol", List.of("ticker", "instrument"),
            "expiry", List.of("expiration", "maturity"));

    /** Its place among the first rows. Whatever is above it is a title. */
    Optional<Integer> findHeader(Body table) {
        Long given = table.table().file().hints().headerRow();
        for (int i = 0; i < table.firstRows().size(); i++) {
            Row row = table.firstRows().get(i);
            List<String> names = namesIn(row);
            if ((given == null || given == row.line())
                    && names.containsAll(needed)
                    && (choices.isEmpty() || !Collections.disjoint(names, choices))) {
                return Optional.of(i);
            }
        }
        return Optional.empty();
    }

    List<String> namesIn(Row header) {
        List<String> names = new ArrayList<>();
        for (String cell : header.cells()) {
            names.add(Normalizer.normalize(cell, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT));
        }
        for (String name : needed) {
            OTHER_NAMES.getOrDefault(name, List.of()).stream()
                    .filter(other -> !names.contains(name) && names.contains(other))
                    .findFirst()
                    .ifPresent(other -> names.set(names.indexOf(other), name));
        }
        return names;
    }

    /** For a message. */
    String describe() {
        return "the header " + String.join(",", needed) + (choices.isEmpty() ? "" : "," + String.join(" or ", choices));
    }
}
