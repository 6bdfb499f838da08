package org.tailwatch.host.report;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Reading;

/** MVaR with its exceedances, the map of CMVaR, and the last reading's headline figures. */
final class TailPart implements Part {
    private static final int MAX_STRESSES = 24;
    private static final List<String> LATEST = List.of(
            "var_day",
            "es_day",
            "mvar_mean_loss",
            "gross_exposure",
            "net_exposure",
            "cmvar_plain_cutoff",
            "backtest_observations",
            "backtest_rate",
            "backtest_kupiec_p",
            "backtest_independence_p",
            "backtest_uniformity_p",
            "backtest_zone");

    private final Detail detail;
    private final Extremes mvar;
    private final Extremes exceedances;
    private final Map<String, Extremes> stresses = new LinkedHashMap<>();
    private final Set<String> watched = new LinkedHashSet<>(LATEST);
    private final Map<String, Double> latest = new LinkedHashMap<>();

    TailPart(Detail detail) {
        this.detail = detail;
        mvar = new Extremes(2, detail.groups(12_000));
        exceedances = new Extremes(2, detail.groups(6_000));
    }

    /** A column of the last reading, if the page shows it and it has a number. */
    @Nullable
    Double latest(String column) {
        Double value = latest.get(column);
        return value == null || value.isNaN() ? null : value;
    }

    @Override
    public void onColumns(List<String> columns) {
        for (String name : Part.namesIn(columns, "dependence_", "")) {
            if (stresses.size() < MAX_STRESSES && !stresses.containsKey(name)) {
                stresses.put(name, new Extremes(1, detail.groups(600)));
                watched.addAll(List.of("cmvar_" + name, "cmvar_cutoff_" + name, "dependence_" + name));
            }
        }
        columns.stream()
                .filter(column -> column.startsWith("contribution_book_"))
                .forEach(watched::add);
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
