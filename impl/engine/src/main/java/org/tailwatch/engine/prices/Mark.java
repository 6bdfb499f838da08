package org.tailwatch.engine.prices;

import org.tailwatch.api.analytic.StateKeeper;

/** One instrument's price as money sees it: the last usable one, whatever the estimates make of it. */
final class Mark {
    // In today's shares or contract; NaN until there is one.
    private double price = Double.NaN;
    private double sentPrice = Double.NaN;
    // The dividends that have fallen due since that price.
    private double accrued;
    // The size of the last price that was not zero.
    private double basis;
    private double highest;
    private double reference;
    private double rate = Double.NaN;
    private double priceBefore = Double.NaN;
    private double priceWithCash = Double.NaN;
    private double basisBefore;
    private double unitProfit;
    private double growth;

    double price() {
        return price;
    }

    /** As the feed last gave it; NaN if the mark is only a fill's price. */
    double sentPrice() {
        return sentPrice;
    }

    double accrued() {
        return accrued;
    }

    double basis() {
        return basis;
    }

    double highest() {
        return highest;
    }

    /** The size of its first price that was not zero. Price changes are divided by it, to have the size of returns. */
    double reference() {
        return reference;
    }

    void setReference(double size) {
        reference = size;
    }

    /** The exchange rate at the last bar; NaN if there is none yet. */
    double rate() {
        return rate;
    }

    void split(double ratio) {
        price /= ratio;
        accrued /= ratio;
        basis /= ratio;
        highest /= ratio;
    }

    void addDividend(double cash) {
        accrued += Double.isNaN(price) ? 0 : cash;
    }

    void roll(double gap) {
        setPrice(price + gap);
    }

    /** Gives it a price that did not come with a bar. */
    void seed(double newPrice) {
        setPrice(newPrice);
    }

    void restoreSent(double sent) {
        sentPrice = sent;
        setPrice(sent);
    }

    /** Takes a bar's price, or NaN to carry the last one forward. */
    void take(double sent) {
        priceBefore = price;
        basisBefore = basis;
        priceWithCash = Double.isNaN(sent) ? price : sent + accrued;
        if (!Double.isNaN(sent)) {
            accrued = 0;
            restoreSent(sent);
        }
    }

    /** The price that the bar's move began from. */
    double priceBefore() {
        return priceBefore;
    }

    /** The price that it came to, with the dividends. */
    double priceWithCash() {
        return priceWithCash;
    }

    /** Works out the bar's profits, once the exchange rate has taken its own price. */
    void revalue(double newRate, double multiplier, boolean isMargined) {
        double rateBefore = Double.isNaN(rate) || isMargined ? newRate : rate;
        double change = priceWithCash * newRate - priceBefore * rateBefore;
        boolean isKnown = !Double.isNaN(change);
        unitProfit = isKnown ? multiplier * change : 0;
        growth = isKnown && basisBefore > 0 ? change / (basisBefore * rateBefore) : 0;
        rate = newRate;
    }

    /** What one share or contract made on the bar, counted after any split. */
    double unitProfit() {
        return unitProfit;
    }

    /** What an amount of 1 made on it. */
    double growth() {
        return growth;
    }

    void keepState(StateKeeper state) {
        price = state.keep(price);
        sentPrice = state.keep(sentPrice);
        accrued = state.keep(accrued);
        basis = state.keep(basis);
        highest = state.keep(highest);
        reference = state.keep(reference);
        rate = state.keep(rate);
    }

    private void setPrice(double newPrice) {
        price = newPrice;
        double size = Math.abs(newPrice);
        if (size > 0) {
            basis = size;
            highest = size > highest ? size : highest;
            reference = reference == 0 ? size : reference;
        }
    }
}
