package org.tailwatch.engine.config;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The candidate with the fewest edits from the word, ignoring case. There must be at least one. */
    public static String nearest(String word, Collection<String> candidates) {
        String lowered = word.toLowerCase(Locale.ROOT);
        return Collections.min(
                candidates,
                Comparator.<String>comparingInt(candidate -> edits(lowered, candidate.toLowerCase(Locale.ROOT)))
                        .thenComparing(Comparator.naturalOrder()));
    }

    private static int edits(String from, String to) {
        int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = costs[0];
            costs[0] = i;
            for (int k = 1; k <= to.length(); k++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(k - 1) ? 0 : 1);
                diagonal = costs[k];
                costs[k] = Math.min(replaced, Math.min(costs[k], costs[k - 1]) + 1);
            }
        }
        return costs[to.length()];
    }
}
