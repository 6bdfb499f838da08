package org.tailwatch.models.har;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A regressor, as a mean over the last 1, 5 or 22 days: C is the instrument, S its sector and M the market. A is its
 * absolute variation, K and J its continuous and jump parts, and Q its variance times the noise in measuring it.
 */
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
    M1_LESS_M22,
    A1,
    Q1,
    K1,
    K5,
    K22,
    J1,
    J5,
    J22;

    public static final int WEEK_DAYS = 5;
    public static final int MONTH_DAYS = 22;

    /** The base model's terms followed by these. */
    public static List<HarTerm> baseAnd(HarTerm... more) {
        return Stream.concat(Stream.of(C1, C5, C22), Stream.of(more)).toList();
    }

    /** A book's terms: those of the parsimonious model and the absolute variation, as far as there are series for them. */
    public static List<HarTerm> ofBook(HarInputs inputs) {
        List<HarTerm> terms = new ArrayList<>(baseAnd());
        if (inputs.sector().length > 0) {
            terms.add(S1);
        }
        if (inputs.market().length > 0) {
            terms.add(M1_LESS_M22);
        }
        if (inputs.absolute().length > 0) {
            terms.add(A1);
        }
        return terms;
    }

    public String label() {
        return this == M1_LESS_M22 ? "M1-M22" : name();
    }

    int days() {
        return name().endsWith("22") ? MONTH_DAYS : name().endsWith("5") ? WEEK_DAYS : 1;
    }
}
