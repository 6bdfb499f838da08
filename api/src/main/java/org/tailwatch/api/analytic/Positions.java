package org.tailwatch.api.analytic;

import org.osgi.annotation.versioning.ProviderType;

/** A book's signed positions, in currency. Valid only during the call. */
@ProviderType
public interface Positions {
    /** The position in the instrument at this index. */
    double amount(int index);

    /** Fills an array that has one entry for each instrument. */
    void copyTo(double[] amounts);
}
