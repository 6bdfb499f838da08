package org.tailwatch.host.report;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tailwatch.api.Reading;

/** MVaR with its exceedances, the map of CMVaR, and the last reading's headline figures. */
final class TailPart implements Part {
    private static final int MAX_STRESSES = 24;
    private static final List<String> LATEST = List.of(
            "var_day",
            "es_day",
            "mvar_mean_loss",
            "gross_exposure",
            "cmvar_plain_cutoff",
            "selfexciting_learned",
            "backtest_observations",
            "backtest_rate",
            "backtest_kupiec_p",
            "backtest_independence_p",
            "backtest_uniformity_p",
            "backtest_zone");

    private final Extremes mvar = new Extremes(2, 12_000);
    private final Extremes exceedances = new Extremes(2, 6_000);
    private final Map<String, Extremes> stresses = new LinkedHashMap<>();
    private final List<String> watched;
    private final Map<String, Double> latest = new LinkedHashMap<>();

    TailPart(List<String> columns) {
        Part.namesIn(columns, "dependence_", "").stream()
                .limit(MAX_STRESSES)
                .forEach(name -> stresses.put(name, new Extremes(1, 600)));
        watched = Stream.concat(
                        LATEST.stream(),
                        stresses.keySet().stream()
                                .flatMap(name ->
                                        Stream.of("cmvar_" + name, "cmvar_cutoff_" + name, "dependence_" + name)))
                .toList();
    }

    @Override
    public void onReading(Reading reading) {
        double projection = Part.value(reading, "mvar_projection");
        double cutoff = Part.value(reading, "mvar_cutoff");
        if (!Double.isNaN(projection + cutoff)) {
            (Part.value(reading, "mvar_exceeded") == 1 ? exceedances : mvar)
                    .add(reading.endTimeMs(), projection, cutoff);
        }
        watched.forEach(column -> latest.put(column, Part.value(reading, column)));
    }

    @Override
    public void onDay(Reading day) {
        stresses.forEach((name, map) -> map.add(
                day.endTimeMs(),
                latest.getOrDefault("cmvar_cutoff_" + name, Double.NaN)
                        - latest.getOrDefault("cmvar_plain_cutoff", Double.NaN)));
    }

    @Override
    public void writeTo(Map<String, Object> page) {
        page.put("mvar", mvar);
        page.put("exceedances", exceedances);
        page.put("stresses", Report.byName(stresses));
        JsonObject figures = new JsonObject();
        latest.forEach((column, value) -> figures.add(column, Extremes.rounded(value)));
        page.put("latest", figures);
    }
}
