package org.tailwatch.host.replay;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns that {@code --columns} asks for. A star in a name stands for any text. */
final class ColumnChoice {
    private final Map<String, Pattern> patterns = new LinkedHashMap<>();
    private final Set<String> matched = new HashSet<>();

    /** With no names it takes every column. */
    ColumnChoice(List<String> names) {
        for (String name : names) {
            patterns.put(
                    name.strip(),
                    Pattern.compile(Stream.of(name.strip().split("\\*", -1))
                            .map(Pattern::quote)
                            .collect(Collectors.joining(".*"))));
        }
        // A file always has these.
        matched.addAll(List.of("time", "status", "flags"));
    }

    static ColumnChoice all() {
        return new ColumnChoice(List.of());
    }

    /** The chosen ones, in the order in which they were asked for. */
    List<String> of(List<String> columns) {
        Set<String> chosen = new LinkedHashSet<>(patterns.isEmpty() ? columns : List.of());
        patterns.forEach((name, pattern) -> columns.stream()
                .filter(pattern.asMatchPredicate())
                .forEach(column -> {
                    matched.add(name);
                    chosen.add(column);
                }));
        return List.copyOf(chosen);
    }

    /** The names that no file has had a column for so far. */
    List<String> unmatched() {
        return patterns.keySet().stream()
                .filter(name -> !matched.contains(name))
                .toList();
    }
}
