package org.tailwatch.host.report;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;

/** The parts that hear the same readings, and share one object of the page's data. */
final class Parts implements ReadingListener {
    private final List<Part> parts;
    private List<String> columns = List.of();

    Parts(List<Part> parts) {
        this.parts = parts;
    }

    @Override
    public void onReading(Reading reading) {
        if (!reading.columns().equals(columns)) {
            parts.forEach(part -> part.onColumns(reading.columns()));
        }
        columns = reading.columns();
        parts.forEach(part -> part.onReading(reading));
    }

    @Override
    public void onSignal(Signal signal) {
        parts.forEach(part -> part.onSignal(signal));
    }

    @Override
    public void onDay(Reading day) {
        parts.forEach(part -> part.onDay(day));
    }

    Map<String, Object> toPage() {
        Map<String, Object> page = new TreeMap<>();
        parts.forEach(part -> part.writeTo(page));
        return page;
    }
}
