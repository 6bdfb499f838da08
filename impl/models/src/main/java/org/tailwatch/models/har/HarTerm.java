package org.tailwatch.models.har;

import java.util.List;
import java.util.stream.Stream;

/** A regressor: C is the instrument, S its sector and M the market, each as a mean over the last 1, 5 or 22 days. */
public enum HarTerm {
    C1,
    C5,
    C22,
    S1,
    S5,
    S22,
    M1,
    M5,
    M22,
    M1_LESS_M22;

    public static final int WEEK_DAYS = 5;
    public static final int MONTH_DAYS = 22;

    /** The base model's terms followed by these. */
    public static List<HarTerm> baseAnd(HarTerm... more) {
        return Stream.concat(Stream.of(C1, C5, C22), Stream.of(more)).toList();
    }

    public String label() {
        return this == M1_LESS_M22 ? "M1-M22" : name();
    }
}
