package org.tailwatch.host.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Reading;
import org.tailwatch.api.Signal;

/** Each limit's use, and each spell that it spent in warning or breach, with what the book looked like when that began. */
final class LimitPart implements Part {
    private static final int MAX_SPELLS = 500;
    private static final int GROUPS_IN_ALL = 12_000;
    private static final int SHOWN_CONTRIBUTORS = 3;

    private record Limit(
            String name,
            JsonElement state,
            JsonElement peak,
            long breaches,
            long warnings,
            long unknownBars,
            Extremes use) {}

    private static final class Track {
        final String useColumn;
        final String stateColumn;
        final Extremes use;
        double state = Double.NaN;
        double peak = Double.NEGATIVE_INFINITY;
        double spellPeak;
        long breaches;
        long warnings;
        long unknownBars;

        @Nullable
        JsonObject spell;

        @Nullable
        JsonObject announced;

        Track(String name, int groups) {
            useColumn = "limit_" + name + "_use";
            stateColumn = "limit_" + name + "_state";
            use = new Extremes(1, groups);
        }
    }

    private final Map<String, Track> tracks = new LinkedHashMap<>();
    private final Detail detail;
    private final Supplier<List<String>> symbols;
    private final List<JsonObject> spells = new ArrayList<>();
    private long lastJumpMs = Long.MIN_VALUE;
    private double grossBefore = Double.NaN;

    /** Takes the universe's symbols of the time. */
    LimitPart(Detail detail, Supplier<List<String>> symbols) {
        this.detail = detail;
        this.symbols = symbols;
    }

    @Override
    public void onColumns(List<String> columns) {
        List<String> names = Part.namesIn(columns, "limit_", "_use");
        names.forEach(name -> trackOf(name, names.size()));
    }

    @Override
    public void onSignal(Signal signal) {
        if (!signal.kind().startsWith("limit_")) {
            return;
        }
        // A new limit's signal comes before the first reading that has its columns.
        Track track = trackOf(signal.subject(), tracks.size() + 1);
        if (track.spell != null) {
            track.spell.addProperty("until", Part.seconds(signal.endTimeMs()));
            track.spell = null;
        }
        if (!signal.kind().equals(Signal.LIMIT_CLEAR)) {
            boolean isBreach = signal.kind().equals(Signal.LIMIT_BREACH);
            track.breaches += isBreach ? 1 : 0;
            track.warnings += isBreach ? 0 : 1;
            JsonObject spell = new JsonObject();
            spell.addProperty("limit", signal.subject());
            spell.addProperty("breach", isBreach);
            spell.addProperty("from", Part.seconds(signal.endTimeMs()));
            spell.add("value", Extremes.rounded(signal.value()));
            spell.addProperty("detail", signal.detail().toString());
            track.spell = spell;
            track.announced = spell;
            track.spellPeak = Double.NEGATIVE_INFINITY;
            keep(spell);
        }
    }

    @Override
    public void onReading(Reading reading) {
        if (Part.value(reading, "multijump_detected") == 1) {
            lastJumpMs = reading.endTimeMs();
        }
        for (Track track : tracks.values()) {
            double use = Part.value(reading, track.useColumn);
            track.use.add(reading.endTimeMs(), use);
            track.state = Part.value(reading, track.stateColumn);
            track.unknownBars += Double.isNaN(use) ? 1 : 0;
            track.peak = use > track.peak ? use : track.peak;
            if (track.spell != null && use > track.spellPeak) {
                track.spellPeak = use;
                track.spell.add("peak", Extremes.rounded(use));
            }
            if (track.announced != null) {
                explain(track.announced, reading);
                track.announced = null;
            }
        }
        grossBefore = Part.value(reading, "gross_exposure");
    }

    @Override
    public void writeTo(Map<String, Object> page) {
        List<Limit> limits = new ArrayList<>();
        tracks.forEach((name, track) -> limits.add(new Limit(
                name,
                Extremes.rounded(track.state),
                Extremes.rounded(track.peak),
                track.breaches,
                track.warnings,
                track.unknownBars,
                track.use)));
        page.put("limits", limits);
        page.put("spells", spells);
    }

    private Track trackOf(String limit, int limitCount) {
        return tracks.computeIfAbsent(
                limit, name -> new Track(name, detail.groups(Math.min(4_000, GROUPS_IN_ALL / limitCount))));
    }

    /** When there are too many, the oldest warning goes before any breach. */
    private void keep(JsonObject spell) {
        spells.add(spell);
        if (spells.size() > detail.rows(MAX_SPELLS)) {
            spells.remove(IntStream.range(0, spells.size())
                    .filter(i -> !spells.get(i).get("breach").getAsBoolean())
                    .findFirst()
                    .orElse(0));
        }
    }

    private void explain(JsonObject spell, Reading reading) {
        spell.add("pnl", Extremes.rounded(Part.value(reading, "pnl")));
        spell.addProperty("overnight", Part.value(reading, "overnight") == 1);
        spell.add("grossChange", Extremes.rounded(Part.value(reading, "gross_exposure") - grossBefore));
        if (lastJumpMs > reading.endTimeMs() - Duration.ofDays(1).toMillis()) {
            spell.addProperty("jump", Part.seconds(lastJumpMs));
        }
        ToDoubleFunction<String> share =
                symbol -> Part.value(reading, "contribution_" + symbol) / Part.value(reading, "var_day");
        JsonArray largest = new JsonArray();
        symbols.get().stream()
                .filter(symbol -> share.applyAsDouble(symbol) > 0)
                .sorted(Comparator.comparingDouble(share).reversed())
                .limit(SHOWN_CONTRIBUTORS)
                .forEach(symbol -> {
                    JsonArray pair = new JsonArray();
                    pair.add(symbol);
                    pair.add(Extremes.rounded(share.applyAsDouble(symbol)));
                    largest.add(pair);
                });
        spell.add("contributors", largest);
    }
}
