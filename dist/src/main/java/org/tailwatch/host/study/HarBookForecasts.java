package org.tailwatch.host.study;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Columns;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Keys;
import org.tailwatch.api.Reading;
import org.tailwatch.api.SignalListener;
import org.tailwatch.host.input.PriceInput;
import org.tailwatch.host.input.PriceRow;

/**
 * What a live book's pooled model said of each day before that day's first return. The prices go through the engine, so a
 * study judges the very numbers that a host reads.
 *
 * @param mornings by symbol, for each day: the reading of its overnight bar, or else that of the evening before
 * @param evenings the reading of the last bar before the night
 */
record HarBookForecasts(Map<String, double[]> mornings, Map<String, double[]> evenings) {
    private static final Map<Integer, String> PREFIXES =
            Map.of(1, Columns.HAR_PREFIX, 5, Columns.HAR5_PREFIX, 22, Columns.HAR22_PREFIX);

    static boolean hasHorizon(int horizonDays) {
        return PREFIXES.containsKey(horizonDays);
    }

    /** Reads and closes the input. Like the other models, the book sees nothing before the first of the days. */
    static HarBookForecasts read(
            PriceInput input, Engine engine, List<String> symbols, List<SampleDay> days, int horizonDays) {
        List<String> columns = symbols.stream()
                .map(symbol -> PREFIXES.get(horizonDays) + symbol)
                .toList();
        Map<LocalDate, double[]> mornings = new HashMap<>();
        Map<LocalDate, double[]> evenings = new HashMap<>();
        long lastMs = days.get(days.size() - 1).endTimesMs()[0];
        try (input;
                DirectBook book = pooled(input).openHelperBook(engine, "har")) {
            double[] latest = columns.stream().mapToDouble(unused -> Double.NaN).toArray();
            double[] evening = latest;
            for (PriceRow row = input.feed().next();
                    row != null && row.toBar().endTimeMs() <= lastMs;
                    row = input.feed().next()) {
                if (row.toBar().endTimeMs() < days.get(0).endTimesMs()[0] && input.hasDayRange()) {
                    continue;
                }
                Reading reading = book.onBar(row.toBar(), SignalListener.IGNORE);
                if (reading.barStatus() == BarStatus.ACCEPTED) {
                    double[] values = columns.stream()
                            .mapToDouble(column -> reading.valueOr(column, Double.NaN))
                            .toArray();
                    if (reading.valueOr(Columns.OVERNIGHT, 0) == 0) {
                        mornings.putIfAbsent(LocalDate.ofEpochDay(reading.epochDay()), latest);
                        evenings.putIfAbsent(LocalDate.ofEpochDay(reading.epochDay()), evening);
                        evening = values;
                    }
                    latest = values;
                }
            }
        }
        return new HarBookForecasts(bySymbol(mornings, symbols, days), bySymbol(evenings, symbols, days));
    }

    private static PriceInput pooled(PriceInput input) {
        Map<String, String> keys = new HashMap<>(input.keys());
        keys.putAll(Map.of(Keys.HAR_MODEL, "pooled", Keys.FIT_WAIT, "true"));
        return new PriceInput(input.feed(), keys, input.instruments(), input.origin(), input.from(), input.to());
    }

    /** It leaves out a symbol with no forecast at all, such as the market proxy. */
    private static Map<String, double[]> bySymbol(
            Map<LocalDate, double[]> byDate, List<String> symbols, List<SampleDay> days) {
        Map<String, double[]> all = new HashMap<>();
        for (int i = 0; i < symbols.size(); i++) {
            int index = i;
            double[] series = days.stream()
                    .mapToDouble(day -> Optional.ofNullable(byDate.get(day.date()))
                            .map(values -> values[index])
                            .orElse(Double.NaN))
                    .toArray();
            if (Arrays.stream(series).anyMatch(Double::isFinite)) {
                all.put(symbols.get(i), series);
            }
        }
        return all;
    }
}
