package org.tailwatch.engine.orders;

import java.util.Arrays;

/**
 * How far one book's open orders can move its positions. Each order may be filled in any part, with its legs in
 * proportion. Orders of one leg that share an instrument and a side count as one. It is a reusable holder.
 */
public final class Reach {
    private final int width;
    private final int[][] sectors;
    // In currency: for each instrument, then for each sector, then for the whole book.
    private final double[] rises;
    private final double[] falls;
    private final double[] ofOrder;
    // As the models take positions.
    private final double[] loneBuys;
    private final double[] loneSales;
    private final int[] legInstruments;
    private final double[] legRisks;
    private final int[] orderStarts;
    private double wholeSize;
    private int legCount;
    private int orderCount;
    private boolean isEmpty = true;

    public Reach(int width, int[][] sectors, int capacityLegs) {
        this.width = width;
        this.sectors = sectors;
        rises = new double[width + sectors.length + 1];
        falls = new double[rises.length];
        ofOrder = new double[width];
        loneBuys = new double[width];
        loneSales = new double[width];
        legInstruments = new int[capacityLegs];
        legRisks = new double[capacityLegs];
        orderStarts = new int[capacityLegs + 1];
    }

    public boolean isEmpty() {
        return isEmpty;
    }

    /** The most that each instrument's, each sector's and the whole book's value can rise. It is the array itself. */
    public double[] rises() {
        return rises;
    }

    /** The same for falls, which are negative. */
    public double[] falls() {
        return falls;
    }

    public int orderCount() {
        return orderCount;
    }

    /** What an order has to be multiplied by to be as large as all together. */
    public double stretchOf(int order) {
        double size = sizeOfLegs(orderStarts[order], orderStarts[order + 1]);
        return size > 0 ? wholeSize / size : 1;
    }

    /** Adds a multiple of one order to positions as the models take them. */
    public void addTo(double[] positions, int order, double multiple) {
        for (int leg = orderStarts[order]; leg < orderStarts[order + 1]; leg++) {
            positions[legInstruments[leg]] += multiple * legRisks[leg];
        }
    }

    void clear() {
        if (!isEmpty) {
            Arrays.fill(rises, 0);
            Arrays.fill(falls, 0);
            legCount = 0;
            orderCount = 0;
            isEmpty = true;
        }
    }

    void addLeg(int instrument, double value, double risk) {
        isEmpty = false;
        ofOrder[instrument] += value;
        legInstruments[legCount] = instrument;
        legRisks[legCount++] = risk;
    }

    void endOrder() {
        for (int k = 0; k < sectors.length; k++) {
            double sum = 0;
            for (int member : sectors[k]) {
                sum += ofOrder[member];
            }
            widen(width + k, sum);
        }
        int first = orderStarts[orderCount];
        double net = 0;
        for (int leg = first; leg < legCount; leg++) {
            int i = legInstruments[leg];
            net += ofOrder[i];
            widen(i, ofOrder[i]);
            ofOrder[i] = 0;
        }
        widen(width + sectors.length, net);
        if (legCount - first > 1) {
            orderStarts[++orderCount] = legCount;
        } else {
            legCount = first;
            (legRisks[first] > 0 ? loneBuys : loneSales)[legInstruments[first]] += legRisks[first];
        }
    }

    void finish() {
        for (int i = 0; i < width && !isEmpty; i++) {
            moveToOrders(loneBuys, i);
            moveToOrders(loneSales, i);
        }
        wholeSize = sizeOfLegs(0, legCount);
    }

    private void moveToOrders(double[] lone, int instrument) {
        if (lone[instrument] != 0) {
            legInstruments[legCount] = instrument;
            legRisks[legCount++] = lone[instrument];
            orderStarts[++orderCount] = legCount;
            lone[instrument] = 0;
        }
    }

    private double sizeOfLegs(int from, int to) {
        double sum = 0;
        for (int leg = from; leg < to; leg++) {
            sum += Math.abs(legRisks[leg]);
        }
        return sum;
    }

    private void widen(int part, double change) {
        (change > 0 ? rises : falls)[part] += change;
    }
}
