package org.tailwatch.engine.output;

import java.util.Objects;

/** What a signal advises, for each instrument. It is a reusable holder. */
public final class AdvisedTrades {
    public static final AdvisedTrades NONE = new AdvisedTrades(0);

    private final double[] targets;
    private final double[] trades;
    private final double[] quantities;
    private int count;
    private double varBefore = Double.NaN;
    private double varAfter = Double.NaN;

    public AdvisedTrades(int instruments) {
        targets = new double[instruments];
        trades = new double[instruments];
        quantities = new double[instruments];
        count = instruments;
    }

    /** For a holder that serves universes of different widths. */
    public void setCount(int instruments) {
        count = instruments;
    }

    /** The quantity is the trade's, and NaN if it is not known. */
    public void set(int index, double target, double trade, double quantity) {
        targets[index] = target;
        trades[index] = trade;
        quantities[index] = quantity;
    }

    /** NaN where it is not known. */
    public void setValueAtRisk(double before, double after) {
        varBefore = before;
        varAfter = after;
    }

    public int count() {
        return count;
    }

    public double target(int index) {
        return targets[Objects.checkIndex(index, count)];
    }

    public double trade(int index) {
        return trades[Objects.checkIndex(index, count)];
    }

    public double quantity(int index) {
        return quantities[Objects.checkIndex(index, count)];
    }

    public double varBefore() {
        return varBefore;
    }

    public double varAfter() {
        return varAfter;
    }
}
