package org.tailwatch.engine.state;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Keys as names and values in turn, a form that the bar lane can write out without allocating. */
public final class KeyList {
    private KeyList() {}

    /** In alphabetical order. */
    public static String[] of(Map<String, String> keys) {
        return new TreeMap<>(keys)
                .entrySet().stream()
                        .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                        .toArray(String[]::new);
    }

    public static Map<String, String> toMap(String[] list) {
        Map<String, String> keys = new TreeMap<>();
        for (int i = 0; i < list.length; i += 2) {
            keys.put(list[i], list[i + 1]);
        }
        return keys;
    }
}
