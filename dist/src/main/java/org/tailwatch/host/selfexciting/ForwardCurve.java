package org.tailwatch.host.selfexciting;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tailwatch.host.input.QuoteFile.Quote;

/** The forwards of one date and spot: as stated, or else by put–call parity, or else from the nearest expiries that have it. */
final class ForwardCurve {
    // The spot is often minutes older than the quotes. That gap looks like carry, and must not be multiplied by much.
    private static final double LONGEST_EXTRAPOLATION = 2;

    private final NavigableMap<Long, Forward> implied = new TreeMap<>();

    /** None of the quotes is repeated, or without a price. */
    ForwardCurve(List<Quote> quotes) {
        Map<Long, List<Quote>> byExpiry = quotes.stream().collect(Collectors.groupingBy(Quote::days));
        Map<Long, Parity> parities = new TreeMap<>();
        Map<Long, Double> rates = new TreeMap<>();
        byExpiry.forEach((days, chain) -> {
            Parity parity = new Parity(chain);
            parities.put(days, parity);
            OptionalDouble stated = chain.get(0).rate();
            (stated.isPresent() ? stated : parity.rate()).ifPresent(rate -> rates.put(days, rate));
        });
        parities.forEach((days, parity) -> {
            double rate = rateNear(rates, days);
            parity.forward(rate).ifPresent(price -> implied.put(days, new Forward(price, rate, Forward.Source.PARITY)));
        });
    }

    /** Nothing if the day has forwards by parity, and all are much shorter than this one. */
    Optional<Forward> of(Quote quote) {
        if (quote.rate().isPresent() && quote.dividend().isPresent()) {
            return Optional.of(fromSpot(quote, Forward.Source.STATED));
        }
        if (implied.isEmpty()) {
            return Optional.of(fromSpot(quote, Forward.Source.ASSUMED));
        }
        return Optional.ofNullable(implied.get(quote.days())).or(() -> interpolated(quote));
    }

    /** The log of the forward is linear in time between expiries, and from the spot where there is one on one side only. */
    private Optional<Forward> interpolated(Quote quote) {
        long days = quote.days();
        Map.Entry<Long, Forward> before = implied.lowerEntry(days);
        Map.Entry<Long, Forward> after = implied.higherEntry(days);
        Map.Entry<Long, Forward> end = after == null ? implied.lastEntry() : after;
        if (days > LONGEST_EXTRAPOLATION * end.getKey()) {
            return Optional.empty();
        }
        long startDays = 0;
        double startPrice = quote.spot();
        if (before != null && after != null) {
            startDays = before.getKey();
            startPrice = before.getValue().price();
        }
        double share = (double) (days - startDays) / (end.getKey() - startDays);
        return Optional.of(new Forward(
                startPrice * StrictMath.pow(end.getValue().price() / startPrice, share),
                quote.rate().orElse(end.getValue().rate()),
                Forward.Source.INTERPOLATED));
    }

    /** The expiry's own, or the nearest one's. A much shorter expiry's rate is too noisy to serve. */
    private static double rateNear(Map<Long, Double> rates, long days) {
        return rates.entrySet().stream()
                .filter(entry -> days <= LONGEST_EXTRAPOLATION * entry.getKey())
                .min(Comparator.comparingLong(entry -> Math.abs(entry.getKey() - days)))
                .map(Map.Entry::getValue)
                .orElse(0.0);
    }

    private static Forward fromSpot(Quote quote, Forward.Source source) {
        double rate = quote.rate().orElse(0);
        return new Forward(
                quote.spot() * StrictMath.exp((rate - quote.dividend().orElse(0)) * quote.years()), rate, source);
    }
}
