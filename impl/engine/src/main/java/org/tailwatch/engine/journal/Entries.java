package org.tailwatch.engine.journal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.tailwatch.api.journal.JournalEntry;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.store.JournalSource;

/** Describes events for an auditor, with names in place of indexes. */
final class Entries {
    private List<String> symbols = List.of();

    /** Takes the book's keys, or none if an opening is the first event. */
    Entries(Map<String, String> keys) {
        if (!keys.isEmpty()) {
            symbols = BookSpec.parseRecorded(keys).priceSymbols();
        }
    }

    JournalEntry describe(JournalSource.Entry record, Event event) {
        Map<String, Object> fields = new LinkedHashMap<>();
        return new Described(record.number(), record.bars(), fill(event, fields), Collections.unmodifiableMap(fields));
    }

    /** Returns the kind. */
    private String fill(Event event, Map<String, Object> fields) {
        if (event instanceof Event.Open open) {
            symbols = BookSpec.parseRecorded(open.keys()).priceSymbols();
            fields.put("keys", open.keys());
            fields.put("exact", open.isExact());
            return "open";
        }
        if (event instanceof Event.Limits limits) {
            fields.put("keys", limits.keys());
            return "limits";
        }
        if (event instanceof Event.Attach attach) {
            fields.put("analytic", attach.analytic());
            fields.put("version", attach.version());
            fields.put(
                    "warmedBars", attach.plan().fitsUntilBar() - attach.plan().fromBar());
            return "attach";
        }
        if (event instanceof Event.Detach detach) {
            fields.put("analytic", detach.analytic());
            return "detach";
        }
        if (event instanceof Event.Prices bar) {
            fields.put("endTimeMs", bar.endTimeMs());
            fields.put("offsetSeconds", bar.offsetSeconds());
            fields.put("prices", bySymbol(DoubleStream.of(bar.prices()).boxed().toList()));
            return bar.isHistory() ? "history" : "bar";
        }
        if (event instanceof Event.Position position) {
            fields.put("symbol", symbolAt(position.instrument()));
            fields.put("amount", position.amount());
            return "position";
        }
        if (event instanceof Event.Fitted fitted) {
            double[] result = fitted.result();
            fields.put("analytic", fitted.analytic());
            fields.put("fit", fitted.fit());
            fields.put("failed", result == null);
            fields.put(
                    "result",
                    result == null ? List.of() : DoubleStream.of(result).boxed().toList());
            return "fit";
        }
        if (event instanceof Event.Raised signal) {
            fields.put("id", signal.id());
            fields.put("endTimeMs", signal.endTimeMs());
            fields.put("offsetSeconds", signal.offsetSeconds());
            fields.put("kind", signal.kind());
            fields.put("subject", signal.subject());
            fields.put("value", signal.value());
            fields.put("detail", signal.detail());
            fields.put("targets", bySymbol(signal.targets()));
            fields.put("trades", bySymbol(signal.trades()));
            return "signal";
        }
        return event instanceof Event.DayClose ? "day_close" : "snapshot";
    }

    private Map<String, Double> bySymbol(List<Double> values) {
        Map<String, Double> named = new LinkedHashMap<>();
        values.forEach(value -> named.put(symbolAt(named.size()), value));
        return named;
    }

    private String symbolAt(int index) {
        return index < symbols.size() ? symbols.get(index) : "#" + index;
    }

    private record Described(long number, long bars, String kind, Map<String, Object> fields) implements JournalEntry {}
}
