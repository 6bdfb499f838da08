package org.tailwatch.engine.universe;

import java.time.Instant;
import org.tailwatch.api.ConfigException;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.state.StateWriter;

/**
 * A change of a universe's instruments or sectors, as a journal records it.
 *
 * @param action {@code add}, {@code retire}, {@code rename}, {@code move}, or {@code keys} for new keys
 * @param symbol the instrument that it is about, by the symbol that it had before
 * @param pastTimesMs those of a newcomer's past prices
 */
public record InstrumentChange(
        String action, String symbol, Instruments after, long[] pastTimesMs, double[] pastPrices) {
    public InstrumentChange(String action, String symbol, Instruments after) {
        this(action, symbol, after, new long[0], new double[0]);
    }

    /** Checks and copies a newcomer's past prices. */
    public static InstrumentChange add(String symbol, Instruments after, long[] timesMs, double[] prices) {
        if (timesMs.length != prices.length) {
            throw new ConfigException(
                    "'" + symbol + "' has " + prices.length + " past prices for " + timesMs.length + " times");
        }
        for (int k = 0; k < prices.length; k++) {
            boolean isInOrder = k == 0 || timesMs[k] > timesMs[k - 1];
            if (!isInOrder || prices[k] <= 0 || Double.isInfinite(prices[k])) {
                throw new ConfigException("the past price of '" + symbol + "' at " + Instant.ofEpochMilli(timesMs[k])
                        + (isInOrder
                                ? " is " + prices[k] + "; give NaN for a missing one"
                                : " is not later than the one before it"));
            }
        }
        return new InstrumentChange("add", symbol, after, timesMs.clone(), prices.clone());
    }

    public static InstrumentChange read(StateReader in) {
        String action = in.text();
        String symbol = in.text();
        Instruments after = SavedSetup.readInstruments(in);
        double[] prices = in.doubles();
        long[] timesMs = new long[prices.length];
        in.keep(timesMs);
        return new InstrumentChange(action, symbol, after, timesMs, prices);
    }

    public void write(StateWriter out) {
        out.text(action);
        out.text(symbol);
        SavedSetup.writeInstruments(out, after);
        out.keep(pastPrices);
        out.keep(pastTimesMs);
    }
}
