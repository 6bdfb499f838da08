package org.tailwatch.host.selfexciting;

import org.tailwatch.api.selfexciting.EuropeanOption;
import org.tailwatch.host.input.QuoteFile.Quote;

/** One expiry's forward price and its yearly, continuous interest rate. */
record Forward(double price, double rate, Source source) {
    enum Source {
        /** The file's rate and dividend. */
        STATED,
        /** The expiry's own calls and puts. */
        PARITY,
        /** The same day's other expiries. */
        INTERPOLATED,
        /** The spot, with 0 for a rate or dividend that is not stated. */
        ASSUMED
    }

    EuropeanOption optionOf(Quote quote) {
        double discount = StrictMath.exp(-rate * quote.years());
        return quote.isCall()
                ? EuropeanOption.call(price, quote.strike(), quote.years(), discount)
                : EuropeanOption.put(price, quote.strike(), quote.years(), discount);
    }
}
