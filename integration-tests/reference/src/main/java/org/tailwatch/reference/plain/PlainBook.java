package org.tailwatch.reference.plain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.math3.util.FastMath;
import org.tailwatch.api.Bar;
import org.tailwatch.reference.SimulatedFeed;

/** Takes the feed's bars from its first. It needs at least eight instruments, so that no sector has just one. */
public final class PlainBook {
    private final int instruments;
    private final TimeOfDay timeOfDay;
    private final PlainMvar mvar;
    private final PlainMultiJump multiJump;
    private final PlainForecaster har;
    private final double[] lastPrices;
    private int bars;

    /** With the keys of {@link SimulatedFeed#book}. */
    public PlainBook(int instruments, int windowBars) {
        this(instruments, windowBars, "adaptive", "pooled", OptionalDouble.of(SimulatedFeed.BANDWIDTH));
    }

    /** The HAR model is {@code pooled} or {@code robust}. */
    public PlainBook(int instruments, int windowBars, String mvarModel, String harModel, OptionalDouble bandwidth) {
        this.instruments = instruments;
        timeOfDay = new TimeOfDay(instruments);
        mvar = new PlainMvar(instruments, windowBars, mvarModel);
        multiJump = new PlainMultiJump(instruments, bandwidth);
        har = harModel.equals("pooled") ? new PlainPooledHar(instruments) : new PlainHar(instruments);
        lastPrices = new double[instruments + 1];
    }

    /** The bar's numbers by column; only pooled forecasts for the first bar of a day. */
    public Map<String, Double> onBar(Bar bar) {
        double[] returns = new double[lastPrices.length];
        Arrays.setAll(returns, i -> FastMath.log(bar.price(i) / lastPrices[i]));
        Arrays.setAll(lastPrices, bar::price);
        int barOfDay = bars++ % SimulatedFeed.BARS_PER_DAY;
        Map<String, Double> reading = new HashMap<>();
        if (barOfDay > 0) {
            double[] ofInstruments = Arrays.copyOf(returns, instruments);
            double factor = timeOfDay.advance(barOfDay, ofInstruments);
            // On the first day the only later time that has been seen is tomorrow's first.
            int next = bars <= SimulatedFeed.BARS_PER_DAY ? 1 : barOfDay % (SimulatedFeed.BARS_PER_DAY - 1) + 1;
            mvar.onBar(returns, factor, timeOfDay.of(next), SimulatedFeed.hourOf(next), reading);
            multiJump.onBar(ofInstruments, factor, reading);
            har.onBar(returns, reading);
        } else {
            har.onOvernightBar(returns, reading);
        }
        if (barOfDay == SimulatedFeed.BARS_PER_DAY - 1) {
            har.closeDay();
        }
        return reading;
    }

    /** Refits HAR between two days. It is apart from the bar because the engine's fits are not timed either. */
    public void refit() {
        har.refit();
    }
}
