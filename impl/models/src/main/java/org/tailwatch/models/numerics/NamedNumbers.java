package org.tailwatch.models.numerics;

import java.util.HashMap;
import java.util.Map;

/** Reads parameters that are given as text. */
public final class NamedNumbers {
    private NamedNumbers() {}

    /** Of the form {@code a=1,b=2}. */
    public static Map<String, Double> parse(String text) {
        Map<String, Double> named = new HashMap<>();
        for (String pair : text.split(",", -1)) {
            String[] parts = pair.split("=", 2);
            try {
                if (named.put(parts[0].strip(), Double.valueOf(parts.length < 2 ? "" : parts[1])) != null) {
                    throw new IllegalArgumentException(parts[0].strip() + " is given twice");
                }
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException("expected name=number, and found '" + pair + "'", e);
            }
        }
        return named;
    }
}
