package org.tailwatch.models.contract;

/** A part of a book's model whose next bar reads far into an array. Like {@link Cold}, it changes speed alone. */
public interface ReadsAhead {
    /** Reads those places, so that they are in the caches, and returns any number that depends on them. */
    double readAhead();
}
