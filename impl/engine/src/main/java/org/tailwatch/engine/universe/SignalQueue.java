package org.tailwatch.engine.universe;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.analytic.AnalyticHome;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.output.Output;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.support.Counters;

/** Holds signals from when an analytic raises them until it has returned, so that no listener runs inside it. */
final class SignalQueue {
    static final String SECTION = "signals";

    private static final int SPARE_RECORDS = 32 + LimitSpec.MAX_LIMITS;

    /** A signal, and the universe or book that raised it. */
    private static final class Waiting {
        final SignalRecord signal = new SignalRecord();
        int scopeId;
        Counters counters = new Counters();
    }

    private final TradingCalendar calendar;
    private final List<Waiting> waiting = new ArrayList<>();
    private @Nullable SignalQueue successor;
    private int size;
    private long lastId;
    private long historyEndMs = Long.MIN_VALUE;
    private long closedDayEndMs = Long.MIN_VALUE;
    private int closedDayOffsetSeconds;

    SignalQueue(TradingCalendar calendar, int symbolCount) {
        this.calendar = calendar;
        // A whole market can halt on one bar, which is one signal for each symbol.
        Stream.generate(Waiting::new).limit(symbolCount + (long) SPARE_RECORDS).forEach(waiting::add);
    }

    /** For a universe that has been rebuilt: what is waiting here, or is still raised here, goes to its new queue. */
    void handOverTo(SignalQueue next) {
        next.waiting.addAll(0, waiting.subList(0, size));
        next.size += size;
        successor = next;
    }

    /** From now on, drops what is about the last bar or an earlier one. */
    void markHistory() {
        historyEndMs = calendar.endTimeMs();
    }

    /** The clock has gone back, and the bars from now on are not history. */
    void onSetBack() {
        historyEndMs = Math.min(historyEndMs, calendar.endTimeMs() - 1);
    }

    boolean isHistory(long endTimeMs) {
        return endTimeMs <= historyEndMs;
    }

    /** Remembers the day's offset for a verdict that comes after the next day, in another offset, has begun. */
    void markDayClose() {
        closedDayEndMs = calendar.endTimeMs();
        closedDayOffsetSeconds = calendar.offsetSeconds();
    }

    /** Numbers, records and delivers the signals. Those of history get no number. */
    void drainTo(Output output, EventLog log) {
        for (int i = 0; i < size && output != Output.DISCARD; i++) {
            Waiting next = waiting.get(i);
            next.signal.setId(++lastId);
            log.signal(next.scopeId, next.signal);
            next.counters.onSignal();
            output.signal(next.signal);
        }
        size = 0;
    }

    long lastId() {
        return lastId;
    }

    void setLastId(long id) {
        lastId = id;
    }

    void keepState(StateKeeper state) {
        lastId = state.keep(lastId);
        historyEndMs = state.keep(historyEndMs);
        closedDayEndMs = state.keep(closedDayEndMs);
        closedDayOffsetSeconds = state.keep(closedDayOffsetSeconds);
    }

    /** Returns null for a signal that is dropped. */
    @Nullable
    SignalRecord add(AnalyticHome source, SignalLabel label, long endTimeMs, double value, CharSequence detail) {
        if (successor != null) {
            return successor.add(source, label, endTimeMs, value, detail);
        }
        if (isHistory(endTimeMs)) {
            return null;
        }
        if (size == waiting.size()) {
            waiting.add(new Waiting());
        }
        int stampOffset = endTimeMs <= closedDayEndMs ? closedDayOffsetSeconds : calendar.offsetSeconds();
        Waiting added = waiting.get(size);
        added.scopeId = source.id();
        added.counters = source.counters();
        added.signal.set(label, endTimeMs, calendar.offsetSecondsAt(endTimeMs, stampOffset), value);
        for (int i = 0; i < Math.min(detail.length(), SignalRecord.MAX_DETAIL_CHARS); i++) {
            added.signal.appendToDetail(detail.charAt(i));
        }
        size++;
        return added.signal;
    }
}
