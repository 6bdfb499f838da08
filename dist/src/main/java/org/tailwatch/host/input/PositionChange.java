package org.tailwatch.host.input;

/**
 * The whole position in a symbol from this time on.
 *
 * @param book empty for a book without a universe
 */
public record PositionChange(Moment moment, String origin, String book, String symbol, double amount)
        implements Change {}
