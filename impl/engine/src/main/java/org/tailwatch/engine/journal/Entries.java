package org.tailwatch.engine.journal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Order;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.journal.JournalEntry;
import org.tailwatch.engine.analytic.AnalyticName;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.limits.LimitCommand;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.orders.Basket;
import org.tailwatch.engine.output.AdvisedTrades;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.universe.BarKind;
import org.tailwatch.engine.universe.InstrumentChange;
import org.tailwatch.engine.universe.SavedUniverse;
import org.tailwatch.engine.universe.Scope;
import org.tailwatch.engine.universe.SetupChange;

/** Describes events for an auditor, with names in place of indexes. */
final class Entries {
    private final Map<Integer, BookSpec> books = new HashMap<>();
    private final List<JournalEntry> described = new ArrayList<>();
    private List<String> symbols = List.of();
    private boolean isShared;
    private @Nullable Long lastBarMs;
    private long number;
    private long bars;

    /** For a journal whose opening retention has taken. */
    void beginFrom(SavedUniverse snapshot) {
        symbols = snapshot.instruments().priced();
        isShared = !snapshot.spec().isPrivate();
        books.putAll(snapshot.books());
    }

    /** A change can have several parts, and each is an entry. */
    List<JournalEntry> describe(JournalSource.Entry record, Event event) {
        number = record.number();
        bars = record.bars();
        described.clear();
        if (event instanceof Event.Open open) {
            isShared = open.sharing() == UniverseSpec.Sharing.SHARED;
            describeOpening(open.keys(), open.isExact());
        } else if (event instanceof Event.OpenBook open) {
            describeOpening(open.keys(), open.isExact());
        } else if (event instanceof Event.Limits limits) {
            add("limits").put("keys", limits.keys());
        } else if (event instanceof Event.Attach attach) {
            describe(attach.change().change());
        } else if (event instanceof Event.Changed changed) {
            describe(changed.change());
        } else if (event instanceof Event.InstrumentsChanged changed) {
            describe(changed.change());
        } else if (event instanceof Event.Detach detach) {
            add("detach").put("analytic", detach.provider());
        } else if (event instanceof Event.Prices bar) {
            Map<String, Object> fields = add(bar.kind() == BarKind.HISTORY ? "history" : "bar");
            lastBarMs = bar.endTimeMs();
            fields.put("endTimeMs", bar.endTimeMs());
            fields.put("offsetSeconds", bar.offsetSeconds());
            fields.put("prices", bySymbol(bar.prices()));
        } else if (event instanceof Event.Traded traded) {
            describe(traded.trade());
        } else if (event instanceof Event.Held held) {
            describeHold(held.order());
        } else if (event instanceof Event.Filled filled) {
            describeFill(filled.legs());
        } else if (event instanceof Event.Requested asked) {
            describe(asked);
        } else if (event instanceof Event.Declared declared) {
            declared.actions().forEach(this::describe);
        } else if (event instanceof Event.Fitted fitted) {
            describe(fitted);
        } else if (event instanceof Event.Raised signal) {
            describe(signal);
        } else if (event instanceof Event.Given given) {
            Map<String, Object> fields = add("reading");
            fields.put("book", given.book());
            fields.put("endTimeMs", given.endTimeMs());
            fields.put("offsetSeconds", given.offsetSeconds());
            fields.put("ofDay", given.isOfDay());
        } else if (event instanceof Event.Retracted || event instanceof Event.Gap) {
            add(event instanceof Event.Gap ? "lost" : "bar_refused");
        } else if (!(event instanceof Event.Columns)) {
            add(event instanceof Event.DayClose ? "day_close" : "snapshot");
        }
        return List.copyOf(described);
    }

    private void describeOpening(Map<String, String> keys, boolean isExact) {
        symbols = symbols.isEmpty() ? new Instruments(keys, Map.of()).priced() : symbols;
        Map<String, Object> fields = add("open");
        fields.put("keys", keys);
        fields.put("exact", isExact);
    }

    private void describe(SetupChange change) {
        if (!change.universeKeys().isEmpty()) {
            add("keys").put("keys", change.universeKeys());
        }
        for (int id : change.closedBooks()) {
            add("book_close", id);
        }
        Map<Integer, Map<String, String>> newLimits = new TreeMap<>();
        for (SetupChange.BookKeys given : change.books()) {
            BookSpec book = BookSpec.parse(given.keys());
            BookSpec before = books.put(given.id(), book);
            if (isShared
                    && (before == null
                            || !before.withLimitsOf(given.keys())
                                    .settings()
                                    .keys()
                                    .equals(given.keys()))) {
                add(before == null ? "book_open" : "keys", given.id()).put("keys", given.keys());
            }
            if (before == null || !before.limitKeys().equals(book.limitKeys())) {
                newLimits.put(given.id(), book.limitKeys());
            }
        }
        Set<String> attached = new HashSet<>();
        for (SetupChange.Attachment attachment : change.attachments()) {
            // A lone book's analytic is one thing to its host, though a part of it runs in the universe.
            if (isShared || attached.add(attachment.provider())) {
                Map<String, Object> fields = add("attach", attachment.scopeId());
                fields.put("analytic", attachment.provider());
                fields.put(
                        "version",
                        change.attachments().stream()
                                .filter(each -> each.provider().equals(attachment.provider()))
                                .mapToInt(SetupChange.Attachment::version)
                                .max()
                                .orElseThrow());
                fields.put(
                        "warmedBars",
                        change.span().fitsUntilBar() - change.span().fromBar());
            }
        }
        newLimits.forEach((id, keys) -> add("limits", id).put("keys", keys));
        change.commands().forEach(this::describe);
    }

    private void describe(LimitCommand command) {
        Map<String, Object> fields = add(command.kind().name().toLowerCase(Locale.ROOT), command.bookId());
        if (command.kind() != LimitCommand.Kind.NOTE) {
            fields.put("limit", command.limit());
        }
        if (command.kind() == LimitCommand.Kind.RAISE) {
            fields.put("breach", command.breach());
            fields.put("untilMs", command.untilMs());
        }
        fields.put("who", command.who());
        fields.put("why", command.why());
        if (lastBarMs != null) {
            fields.put("afterBarMs", lastBarMs);
        }
    }

    private void describeHold(Basket order) {
        Map<String, Object> fields = add("order", order.bookId());
        fields.put("id", order.id());
        fields.put("timeMs", order.timeMs());
        fields.put("untilMs", order.holdUntilMs());
        fields.put(
                "legs",
                IntStream.range(0, order.legCount())
                        .mapToObj(leg -> new TreeMap<>(Map.of(
                                "symbol",
                                symbolAt(order.instrument(leg)),
                                order.isQuantity(leg) ? "quantity" : "amount",
                                order.size(leg))))
                        .toList());
    }

    private void describeFill(Basket legs) {
        for (int leg = 0; leg < legs.legCount(); leg++) {
            Map<String, Object> fields = describe(legs.toTrade(leg, new Trade()));
            if (legs.id() != Order.NO_ID) {
                fields.put("order", legs.id());
            }
        }
    }

    private void describe(Event.Requested asked) {
        switch (asked.request()) {
            case CANCEL -> add("cancel", asked.bookId()).put("id", asked.number());
            case BEGIN_BATCH -> add("batch").put("timeMs", asked.number());
            case END_BATCH -> add("batch").put("ends", true);
            case CLOCK -> add("clock").put("timeMs", asked.number());
        }
    }

    private void describe(InstrumentChange change) {
        int place = symbols.indexOf(change.symbol());
        symbols = change.after().priced();
        Map<String, Object> fields = add("instruments");
        fields.put("action", change.action());
        fields.put("symbol", change.symbol());
        if (change.action().equals("rename") && place >= 0) {
            fields.put("newSymbol", symbolAt(place));
        }
        Optional.ofNullable(change.after().idsBySymbol().get(change.symbol())).ifPresent(id -> fields.put("id", id));
        fields.put("keys", change.after().keys());
        fields.put("pastPrices", change.pastPrices().length);
    }

    private Map<String, Object> describe(Trade trade) {
        Map<String, Object> fields = add("position", trade.bookId());
        fields.put("symbol", symbolAt(trade.instrument()));
        fields.put(trade.kind().name().toLowerCase(Locale.ROOT), trade.value());
        if (trade.kind() == Trade.Kind.FILL) {
            fields.put("price", trade.price());
        }
        if (trade.kind() != Trade.Kind.AMOUNT) {
            fields.put("timeMs", trade.timeMs());
        }
        return fields;
    }

    private void describe(PriceAction action) {
        Map<String, Object> fields = add("action");
        fields.put("action", action.kind().name().toLowerCase(Locale.ROOT));
        fields.put("symbol", action.symbol());
        fields.put("timeMs", action.timeMs());
        fields.put("value", action.value());
    }

    private void describe(Event.Fitted fitted) {
        double[] result = fitted.result();
        Map<String, Object> fields = add("fit", fitted.scopeId());
        fields.put("analytic", AnalyticName.of(fitted.key()).provider());
        fields.put("fit", fitted.fit());
        fields.put("failed", result == null);
        fields.put(
                "result",
                result == null ? List.of() : DoubleStream.of(result).boxed().toList());
    }

    private void describe(Event.Raised signal) {
        Map<String, Object> fields = add("signal", signal.scopeId());
        fields.put("id", signal.id());
        fields.put("endTimeMs", signal.endTimeMs());
        fields.put("offsetSeconds", signal.offsetSeconds());
        fields.put("kind", signal.label().kind());
        fields.put("subject", signal.label().subject());
        fields.put("value", signal.value());
        fields.put("detail", signal.detail());
        AdvisedTrades advice = signal.advice();
        fields.put(
                "targets",
                bySymbol(IntStream.range(0, advice.count())
                        .mapToDouble(advice::target)
                        .toArray()));
        fields.put(
                "trades",
                bySymbol(IntStream.range(0, advice.count())
                        .mapToDouble(advice::trade)
                        .toArray()));
    }

    /** Returns the new entry's fields, to be filled. */
    private Map<String, Object> add(String kind) {
        Map<String, Object> fields = new LinkedHashMap<>();
        described.add(new Described(number, bars, kind, Collections.unmodifiableMap(fields)));
        return fields;
    }

    private Map<String, Object> add(String kind, int scopeId) {
        Map<String, Object> fields = add(kind);
        if (isShared && scopeId != Scope.UNIVERSE_ID) {
            fields.put("book", books.containsKey(scopeId) ? books.get(scopeId).name() : "#" + scopeId);
        }
        return fields;
    }

    private Map<String, Double> bySymbol(double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        DoubleStream.of(values).forEach(value -> named.put(symbolAt(named.size()), value));
        return named;
    }

    private String symbolAt(int index) {
        return index < symbols.size() ? symbols.get(index) : "#" + index;
    }

    private record Described(long number, long bars, String kind, Map<String, Object> fields) implements JournalEntry {}
}
