package org.tailwatch.reference.plain;

import java.util.Map;

/** A HAR model. It is given the instruments' log returns, and then the market's. */
interface PlainForecaster {
    default void onOvernightBar(double[] returns, Map<String, Double> reading) {}

    void onBar(double[] returns, Map<String, Double> reading);

    void closeDay();

    void refit();

    static String column(int horizon, int series, int instruments) {
        return (horizon == 1 ? "har_" : "har" + horizon + "_") + (series < instruments ? "S" + series : "portfolio");
    }
}
