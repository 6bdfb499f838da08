package org.tailwatch.host.selfexciting;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.tailwatch.host.input.QuoteFile.Quote;

/**
 * Put–call parity for one expiry: a call less its put is the discounted forward less the discounted strike. Both are
 * read by medians, so that stale quotes do not move them.
 */
final class Parity {
    private static final int NEAREST_PAIRS = 11;
    // Beyond these the quotes are wrong, and not the market. A day's noise would be a large yearly rate, hence the
    // slack.
    private static final double LOWEST_RATE = -0.05;
    private static final double HIGHEST_RATE = 0.5;
    private static final double DISCOUNT_SLACK = 0.002;
    private static final double FORWARD_SLACK = 0.05;

    private record Pair(double strike, double callLessPut) {}

    private final List<Pair> pairs;
    private final double years;
    private final double spot;

    /** The quotes have one date, spot and expiry, and none is repeated. */
    Parity(List<Quote> quotes) {
        Map<Double, Double> puts =
                quotes.stream().filter(quote -> !quote.isCall()).collect(Collectors.toMap(Quote::strike, Quote::price));
        pairs = quotes.stream()
                .filter(quote -> quote.isCall() && puts.containsKey(quote.strike()))
                .map(call -> new Pair(call.strike(), call.price() - puts.getOrDefault(call.strike(), 0.0)))
                .sorted(Comparator.comparingDouble(Pair::strike))
                .toList();
        years = quotes.get(0).years();
        spot = quotes.get(0).spot();
    }

    /** From the slopes between strikes that are half the chain apart. It needs two pairs. */
    OptionalDouble rate() {
        int apart = (pairs.size() + 1) / 2;
        double logDiscount = StrictMath.log(median(IntStream.range(apart, pairs.size())
                .mapToDouble(k -> (pairs.get(k - apart).callLessPut - pairs.get(k).callLessPut)
                        / (pairs.get(k).strike - pairs.get(k - apart).strike))));
        return logDiscount < DISCOUNT_SLACK - LOWEST_RATE * years
                        && logDiscount > -DISCOUNT_SLACK - HIGHEST_RATE * years
                ? OptionalDouble.of(-logDiscount / years)
                : OptionalDouble.empty();
    }

    /** From the pairs nearest the money, where both sides trade and the rate matters least. It needs one pair. */
    OptionalDouble forward(double rate) {
        double growth = StrictMath.exp(rate * years);
        double forward = median(pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.callLessPut)))
                .limit(NEAREST_PAIRS)
                .mapToDouble(pair -> pair.strike + growth * pair.callLessPut));
        return Math.abs(StrictMath.log(forward / spot)) < FORWARD_SLACK + HIGHEST_RATE * years
                ? OptionalDouble.of(forward)
                : OptionalDouble.empty();
    }

    /** NaN of none. */
    static double median(DoubleStream values) {
        return new Median().evaluate(values.toArray());
    }
}
