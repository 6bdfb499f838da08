package org.tailwatch.host.input;

import java.util.List;

/**
 * The rows of an orders file that make one basket.
 *
 * @param moment that of its last row
 * @param time the same, as the results show it
 * @param book empty for a book without a universe
 * @param isRepeat whether an earlier basket had this id
 */
public record FileOrder(
        Moment moment, String time, String origin, String id, String book, List<Leg> legs, boolean isRepeat) {
    /** The size is NaN if the row has none. */
    public record Leg(String symbol, boolean isQuantity, double size) {}
}
