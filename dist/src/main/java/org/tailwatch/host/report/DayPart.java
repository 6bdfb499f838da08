package org.tailwatch.host.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tailwatch.api.Reading;

/** What is charted once a day: profit against value at risk, HAR against its outcome, and the jump intensity. */
final class DayPart implements Part {
    private static final int MAX_FORECASTS = 31;
    private static final int GROUPS = 3_000;

    private final Extremes profit = new Extremes(2, GROUPS);
    private final Extremes intensity = new Extremes(2, GROUPS);
    private final Map<String, Extremes> forecasts = new LinkedHashMap<>();
    private final List<String> forecastColumns;
    private double[] latest;
    private double[] atOpen;
    private int openDay = Integer.MIN_VALUE;

    DayPart(List<String> columns) {
        Stream.concat(Stream.of("portfolio"), Part.namesIn(columns, "har_", "").stream())
                .distinct()
                .limit(MAX_FORECASTS)
                .forEach(name -> forecasts.put(name, new Extremes(2, forecasts.isEmpty() ? GROUPS : 600)));
        forecastColumns = forecasts.keySet().stream().map(name -> "har_" + name).toList();
        latest = DoubleStream.generate(() -> Double.NaN).limit(forecasts.size()).toArray();
        atOpen = latest;
    }

    /** A day is judged by the last forecast that had seen none of its returns. */
    @Override
    public void onReading(Reading reading) {
        double[] now = forecastColumns.stream()
                .mapToDouble(column -> Part.value(reading, column))
                .toArray();
        if (reading.epochDay() != openDay) {
            openDay = reading.epochDay();
            atOpen = Part.value(reading, "overnight") == 1 ? now : latest;
        }
        latest = now;
    }

    @Override
    public void onDay(Reading day) {
        profit.add(day.endTimeMs(), Part.value(day, "pnl"), Part.value(day, "var_day"));
        intensity.add(
                day.endTimeMs(),
                Part.value(day, "selfexciting_intensity"),
                Part.value(day, "selfexciting_crash_probability"));
        double[] made = day.epochDay() == openDay ? atOpen : latest;
        int target = 0;
        for (Map.Entry<String, Extremes> forecast : forecasts.entrySet()) {
            forecast.getValue()
                    .add(
                            day.endTimeMs(),
                            Math.sqrt(Part.value(day, "rv_" + forecast.getKey())),
                            Math.sqrt(made[target++]));
        }
    }

    @Override
    public void writeTo(Map<String, Object> page) {
        page.put("profit", profit);
        page.put("intensity", intensity);
        page.put("forecasts", Report.byName(forecasts));
    }
}
