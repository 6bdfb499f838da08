package org.tailwatch.models.contract;

/** A book's positions, with the list of those that are not zero. */
public interface HeldAmounts {
    /** One for each instrument. It is the array itself. */
    double[] amounts();

    /** How many instruments are held. */
    int count();

    /** The index of the k-th instrument that is held, in rising order. */
    int instrument(int k);

    /** The amount of the k-th instrument that is held. */
    double amount(int k);
}
