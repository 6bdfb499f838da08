package org.tailwatch.host.selfexciting;

import java.time.LocalDate;
import org.tailwatch.api.selfexciting.EuropeanOption;
import org.tailwatch.host.input.QuoteFile.Quote;
import org.tailwatch.models.numerics.Normals;

/**
 * A quote with its forward and Black's implied volatility.
 *
 * @param putDelta the size of the delta of a put at this strike, which runs from 0 at low strikes to 1 at high ones
 */
record UsableQuote(Quote row, Forward forward, EuropeanOption option, double volatility, double putDelta) {
    static UsableQuote of(Quote row, Forward forward, double volatility) {
        double deviation = volatility * Math.sqrt(row.years());
        double score = StrictMath.log(row.strike() / forward.price()) / deviation - deviation / 2;
        return new UsableQuote(row, forward, forward.optionOf(row), volatility, Normals.cdf(score));
    }

    LocalDate date() {
        return row.date();
    }

    long days() {
        return row.days();
    }

    boolean isOutOfTheMoney() {
        return row.isCall() == (row.strike() >= forward.price());
    }
}
