package org.tailwatch.host.input;

import org.jspecify.annotations.Nullable;

/** Rows of prices, one at a time. */
interface RowSource {
    /** Null at the end. */
    @Nullable
    PriceRow next();
}
