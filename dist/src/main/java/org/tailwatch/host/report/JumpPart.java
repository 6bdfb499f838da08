package org.tailwatch.host.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailwatch.api.Reading;

/** The live multi-jump statistic, and the instruments' moves around the strongest multi-jumps. */
final class JumpPart implements Part {
    private static final int BARS_ON_EACH_SIDE = 12;
    private static final int MAX_INSTRUMENTS = 40;
    private static final int MAX_JUMPS = 50;

    private record Moves(List<String> symbols, double[] returns) {
        /** An instrument that was not there did not move. */
        double[] of(List<String> wanted) {
            return wanted.stream()
                    .mapToInt(symbols::indexOf)
                    .mapToDouble(i -> i < 0 ? 0 : returns[i])
                    .toArray();
        }
    }

    private record Jump(long timeMs, double statistic, List<String> symbols, int barsBefore, List<Moves> returns) {}

    private List<String> symbols = List.of();
    private List<String> returnColumns = List.of();
    // The critical value goes with it, since that changes with the number of instruments.
    private final Extremes statistic = new Extremes(2, 4_000);
    private final Deque<Moves> recent = new ArrayDeque<>();
    private final List<Jump> jumps = new ArrayList<>();

    @Override
    public void onColumns(List<String> columns) {
        symbols = Part.namesIn(columns, "return_", "").stream()
                .limit(MAX_INSTRUMENTS)
                .toList();
        returnColumns = symbols.stream().map(symbol -> "return_" + symbol).toList();
    }

    @Override
    public void onReading(Reading reading) {
        double[] returns = new double[symbols.size()];
        Moves moves = new Moves(symbols, returns);
        if (Part.value(reading, "overnight") != 1) {
            Arrays.setAll(returns, i -> reading.valueOr(returnColumns.get(i), 0));
        }
        double value = Part.value(reading, "multijump_statistic");
        if (!Double.isNaN(value)) {
            statistic.add(reading.endTimeMs(), value, Part.value(reading, "multijump_critical"));
        }
        if (Part.value(reading, "multijump_detected") == 1) {
            jumps.add(new Jump(reading.endTimeMs(), value, symbols, recent.size(), new ArrayList<>(recent)));
            if (jumps.size() > MAX_JUMPS) {
                jumps.remove(IntStream.range(0, jumps.size())
                        .boxed()
                        .min(Comparator.comparingDouble(k -> jumps.get(k).statistic))
                        .orElseThrow()
                        .intValue());
            }
        }
        for (Jump jump : jumps) {
            if (jump.returns.size() <= jump.barsBefore + BARS_ON_EACH_SIDE) {
                jump.returns.add(moves);
            }
        }
        recent.add(moves);
        if (recent.size() > BARS_ON_EACH_SIDE) {
            recent.remove();
        }
    }

    @Override
    public void writeTo(Map<String, Object> page) {
        JsonArray all = new JsonArray();
        for (Jump jump : jumps) {
            JsonObject shown = new JsonObject();
            shown.addProperty("time", Part.seconds(jump.timeMs));
            shown.add("statistic", Extremes.rounded(jump.statistic));
            shown.addProperty("barsBefore", jump.barsBefore);
            JsonArray returns = new JsonArray();
            jump.returns.forEach(bar -> returns.add(arrayOf(bar.of(jump.symbols))));
            JsonArray names = new JsonArray();
            jump.symbols.forEach(names::add);
            shown.add("symbols", names);
            shown.add("returns", returns);
            all.add(shown);
        }
        page.put("jumps", all);
        page.put("jumpStatistic", statistic);
    }

    private static JsonArray arrayOf(double[] values) {
        JsonArray array = new JsonArray();
        DoubleStream.of(values).forEach(value -> array.add(Extremes.rounded(value)));
        return array;
    }
}
