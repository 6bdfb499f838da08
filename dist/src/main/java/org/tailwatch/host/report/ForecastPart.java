package org.tailwatch.host.report;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tailwatch.api.Reading;

/** HAR's forecast of each day against its outcome, for a book's portfolio or for the instruments. */
final class ForecastPart implements Part {
    private static final String PORTFOLIO = "portfolio";
    private static final int MAX_FIRST_INSTRUMENTS = 30;
    // Instruments that come later have some room of their own.
    private static final int MAX_INSTRUMENTS = 40;
    private static final int INSTRUMENT_GROUPS = 600;

    private static final class Track {
        final String column;
        final Extremes chart;
        double latest = Double.NaN;
        double atOpen = Double.NaN;

        Track(String name, int groups) {
            column = "har_" + name;
            chart = new Extremes(2, groups);
        }
    }

    private final Map<String, Track> tracks = new LinkedHashMap<>();
    private final Set<String> seen = new HashSet<>(Set.of(PORTFOLIO));
    private int openDay = Integer.MIN_VALUE;

    private ForecastPart() {}

    static ForecastPart ofPortfolio(Detail detail) {
        ForecastPart part = new ForecastPart();
        part.tracks.put(PORTFOLIO, new Track(PORTFOLIO, detail.groups(3_000)));
        return part;
    }

    static ForecastPart ofInstruments() {
        return new ForecastPart();
    }

    @Override
    public void onColumns(List<String> columns) {
        if (tracks.containsKey(PORTFOLIO)) {
            return;
        }
        int room = tracks.isEmpty() ? MAX_FIRST_INSTRUMENTS : MAX_INSTRUMENTS;
        for (String symbol : Part.namesIn(columns, "har_", "")) {
            if (seen.add(symbol) && tracks.size() < room) {
                tracks.put(symbol, new Track(symbol, INSTRUMENT_GROUPS));
            }
        }
    }

    /** A day is judged by the last forecast that had seen none of its returns. */
    @Override
    public void onReading(Reading reading) {
        boolean opensDay = reading.epochDay() != openDay;
        openDay = reading.epochDay();
        for (Track track : tracks.values()) {
            double now = Part.value(reading, track.column);
            if (opensDay) {
                track.atOpen = Part.value(reading, "overnight") == 1 ? now : track.latest;
            }
            track.latest = now;
        }
    }

    @Override
    public void onDay(Reading day) {
        tracks.forEach((name, track) -> track.chart.add(
                day.endTimeMs(),
                Math.sqrt(Part.value(day, "rv_" + name)),
                Math.sqrt(day.epochDay() == openDay ? track.atOpen : track.latest)));
    }

    @Override
    public void writeTo(Map<String, Object> page) {
        page.put(
                "forecasts",
                tracks.entrySet().stream()
                        .map(track -> new Report.NamedChart(track.getKey(), track.getValue().chart))
                        .toList());
    }
}
