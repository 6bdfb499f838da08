package org.tailwatch.host.report;

import com.google.gson.JsonObject;
import java.util.List;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;

/** One part of the report. It hears only accepted bars. */
interface Part extends ReadingListener {
    @Override
    default void onReading(Reading reading) {}

    @Override
    default void onSignal(Signal signal) {}

    /** Adds what the page needs, under keys of its own. */
    void writeTo(JsonObject page);

    static double value(Reading reading, String column) {
        return reading.valueOr(column, Double.NaN);
    }

    static long seconds(long timeMs) {
        return Math.floorDiv(timeMs, 1_000);
    }

    /** What lies between a prefix and a suffix, in each column that has both. */
    static List<String> namesIn(List<String> columns, String prefix, String suffix) {
        return columns.stream()
                .filter(column -> column.startsWith(prefix) && column.endsWith(suffix))
                .map(column -> column.substring(prefix.length(), column.length() - suffix.length()))
                .toList();
    }
}
