package org.tailwatch.models.selfexciting;

import java.util.stream.IntStream;

/** Quoted calls of one day and expiry, on a forward of 1. */
public record Smile(double years, double[] strikes, double[] calls, double[] vegas) {
    /** Every call must have an implied volatility. */
    public static Smile of(double years, double[] strikes, double[] calls) {
        return new Smile(
                years,
                strikes,
                calls,
                IntStream.range(0, calls.length)
                        .mapToDouble(k ->
                                Math.sqrt(years) * Black.vega(strikes[k], Black.impliedDeviation(strikes[k], calls[k])))
                        .toArray());
    }

    /** A model's errors over their vegas, which makes them errors in volatility. */
    double[] errorsOf(double[] modelCalls) {
        return IntStream.range(0, calls.length)
                .mapToDouble(k -> (modelCalls[k] - calls[k]) / vegas[k])
                .toArray();
    }
}
