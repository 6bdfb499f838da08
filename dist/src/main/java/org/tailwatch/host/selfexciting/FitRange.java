package org.tailwatch.host.selfexciting;

/**
 * The quotes that a fit is made to. Further out a vega is so small that one tick outweighs the rest of the chain, and in
 * an option's last days it matters which of them are trading days, which the model does not know.
 */
record FitRange(long fewestDays, long mostDays, double smallestDelta) {
    boolean holds(UsableQuote quote) {
        return holdsExpiry(quote) && holdsStrike(quote);
    }

    boolean holdsExpiry(UsableQuote quote) {
        return quote.days() >= fewestDays && quote.days() <= mostDays;
    }

    boolean holdsStrike(UsableQuote quote) {
        return Math.min(quote.putDelta(), 1 - quote.putDelta()) >= smallestDelta;
    }
}
