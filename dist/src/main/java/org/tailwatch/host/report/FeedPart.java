package org.tailwatch.host.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.host.output.Console;

/** The period, its clock, the bars that were refused or stale, and the instruments with their changes. */
final class FeedPart implements Part {
    private static final int MAX_OFFSET_CHANGES = 1_000;

    private record Dated(long time, String action, String symbol, String value) {}

    private final Map<String, Long> refusals = new TreeMap<>();
    // The second from which each offset from UTC holds.
    private final List<List<Long>> offsets = new ArrayList<>();
    private final Deque<InstrumentNote> undated = new ArrayDeque<>();
    private final List<Dated> changes = new ArrayList<>();
    private List<String> symbols = List.of();
    private int offsetSeconds = Integer.MIN_VALUE;
    private long firstMs;
    private long lastMs;
    private long bars;
    private long staleBars;
    private long days;

    /** Those of the latest reading. */
    List<String> symbols() {
        return symbols;
    }

    void onRefusal(BarStatus status) {
        refusals.merge(Console.nameOf(status), 1L, Long::sum);
    }

    void onInstruments(InstrumentNote note) {
        undated.add(note);
    }

    @Override
    public void onColumns(List<String> columns) {
        symbols = Part.namesIn(columns, "return_", "");
    }

    @Override
    public void onReading(Reading reading) {
        lastMs = reading.endTimeMs();
        firstMs = bars++ == 0 ? lastMs : firstMs;
        staleBars += reading.valueOr("stale_count", 0) > 0 && bars > 1 ? 1 : 0;
        if (reading.offsetSeconds() != offsetSeconds && offsets.size() < MAX_OFFSET_CHANGES) {
            offsetSeconds = reading.offsetSeconds();
            offsets.add(List.of(Part.seconds(lastMs), (long) offsetSeconds));
        }
        while (!undated.isEmpty() && undated.element().sequence() <= reading.sequence()) {
            InstrumentNote note = undated.remove();
            changes.add(new Dated(Part.seconds(lastMs), note.action(), note.symbol(), note.value()));
        }
    }

    @Override
    public void onDay(Reading day) {
        days++;
    }

    @Override
    public void writeTo(Map<String, Object> page) {
        page.put("symbols", symbols);
        page.put("first", Part.seconds(firstMs));
        page.put("last", Part.seconds(lastMs));
        page.put("bars", bars);
        page.put("days", days);
        page.put("staleBars", staleBars);
        page.put("refusals", refusals);
        page.put("offsets", offsets);
        page.put("instrumentChanges", changes);
    }
}
