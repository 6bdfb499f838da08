package org.tailwatch.host.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.TypeAdapter;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.host.output.Decimals;

/**
 * Some series over time, thinned without losing an extreme. Rows fall into equal groups, of which each keeps the rows
 * where a series is highest, lowest or first missing. When the groups grow too many, neighbours merge.
 */
@JsonAdapter(Extremes.Columns.class)
final class Extremes {
    private static final int DIGITS = 5;
    // Amounts keep every whole unit.
    private static final double WHOLE_FROM = 1e4;

    private record Row(long timeMs, double[] values) {}

    private final int width;
    private final int maxGroups;
    private List<List<Row>> groups = new ArrayList<>();
    private long rowsPerGroup = 1;
    private long rowsInLast;

    /** The most groups must be even. */
    Extremes(int width, int maxGroups) {
        this.width = width;
        this.maxGroups = maxGroups;
    }

    /** Leaves out the rows before the first that has a number. */
    void add(long timeMs, double... values) {
        if (groups.isEmpty() && DoubleStream.of(values).allMatch(Double::isNaN)) {
            return;
        }
        if (groups.isEmpty() || rowsInLast == rowsPerGroup) {
            if (groups.size() == maxGroups) {
                mergeNeighbours();
            }
            groups.add(new ArrayList<>());
            rowsInLast = 0;
        }
        List<Row> last = groups.get(groups.size() - 1);
        last.add(new Row(timeMs, values));
        rowsInLast++;
        if (last.size() > 16 * width) {
            last.retainAll(extremesOf(last));
        }
    }

    static JsonElement rounded(double value) {
        return JsonParser.parseString(jsonOf(value));
    }

    private static String jsonOf(double value) {
        return Double.isFinite(value)
                ? Decimals.format(Math.abs(value) < WHOLE_FROM ? value : Math.rint(value), DIGITS)
                : "null";
    }

    private void mergeNeighbours() {
        List<List<Row>> old = groups;
        groups = IntStream.range(0, old.size() / 2)
                .mapToObj(k -> extremesOf(Stream.concat(old.get(2 * k).stream(), old.get(2 * k + 1).stream())
                        .toList()))
                .collect(Collectors.toCollection(ArrayList::new));
        rowsPerGroup *= 2;
    }

    private List<Row> extremesOf(List<Row> rows) {
        BitSet kept = new BitSet();
        for (int series = 0; series < width; series++) {
            int highest = -1;
            int lowest = -1;
            int missing = -1;
            for (int i = 0; i < rows.size(); i++) {
                double value = rows.get(i).values[series];
                if (Double.isNaN(value)) {
                    missing = missing < 0 ? i : missing;
                } else {
                    highest = highest < 0 || value > rows.get(highest).values[series] ? i : highest;
                    lowest = lowest < 0 || value < rows.get(lowest).values[series] ? i : lowest;
                }
            }
            IntStream.of(highest, lowest, missing).filter(i -> i >= 0).forEach(kept::set);
        }
        return kept.stream().mapToObj(rows::get).toList();
    }

    /** The seconds since 1970, and then each series. They are streamed, since a tree of them would double the heap. */
    static final class Columns extends TypeAdapter<Extremes> {
        @Override
        public void write(JsonWriter out, Extremes chart) throws IOException {
            List<Row> rows = chart.groups.stream()
                    .flatMap(group -> chart.extremesOf(group).stream())
                    .toList();
            out.beginArray();
            for (int column = 0; column <= chart.width; column++) {
                out.beginArray();
                for (Row row : rows) {
                    out.jsonValue(jsonOf(column == 0 ? (double) Part.seconds(row.timeMs) : row.values[column - 1]));
                }
                out.endArray();
            }
            out.endArray();
        }

        @Override
        public Extremes read(JsonReader in) {
            throw new UnsupportedOperationException("only the page's scripts read a chart");
        }
    }
}
