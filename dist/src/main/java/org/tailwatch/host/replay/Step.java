package org.tailwatch.host.replay;

import org.tailwatch.host.input.PositionFile;
import org.tailwatch.host.input.PriceRow;

/** One thing that a replay gives its book. */
sealed interface Step {
    record OfBar(PriceRow row, boolean isHistory) implements Step {}

    record OfPosition(PositionFile.Change change) implements Step {}
}
