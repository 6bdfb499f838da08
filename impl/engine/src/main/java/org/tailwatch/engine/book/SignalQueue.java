package org.tailwatch.engine.book;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.AdviceSource;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.monitor.Counters;
import org.tailwatch.engine.output.BookOutput;
import org.tailwatch.engine.output.Catalogue;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.models.numerics.Samples;

/** Holds signals from when an analytic raises them until it has returned, so that no listener runs inside it. */
final class SignalQueue {
    private static final int SPARE_RECORDS = 32;

    private final Catalogue catalogue;
    private final TradingCalendar calendar;
    private final List<SignalRecord> records = new ArrayList<>();
    private int size;
    private long lastId;
    private long lastMultiJumpMs = Long.MIN_VALUE;
    private long historyEndMs = Long.MIN_VALUE;
    private long closedDayEndMs = Long.MIN_VALUE;
    private int closedDayOffsetSeconds;

    SignalQueue(Catalogue catalogue, TradingCalendar calendar, int symbolCount) {
        this.catalogue = catalogue;
        this.calendar = calendar;
        // A whole market can halt on one bar, which is one signal for each symbol.
        Stream.generate(SignalRecord::new)
                .limit(symbolCount + (long) SPARE_RECORDS)
                .forEach(records::add);
    }

    SignalSource declare(String kind, String subject) {
        SignalLabel label = catalogue.labelOf(kind, subject);
        return (endTimeMs, value, detail) -> add(label, endTimeMs, value, detail);
    }

    AdviceSource declareAdvice(String kind, PositionTable positions) {
        SignalLabel label = catalogue.labelOf(kind, catalogue.bookName());
        double[] targets = new double[positions.size()];
        double[] trades = new double[positions.size()];
        return (endTimeMs, value, detail, advised) -> {
            Samples.requireFinite("a target", advised);
            for (int i = 0; i < targets.length; i++) {
                targets[i] = advised[i];
                trades[i] = advised[i] - positions.amount(i);
            }
            if (add(label, endTimeMs, value, detail)) {
                records.get(size - 1).setAdvice(targets, trades, targets.length);
            }
        };
    }

    /** The end of the last bar with a live multi-jump, history included. */
    long lastMultiJumpMs() {
        return lastMultiJumpMs;
    }

    /** From now on, drops what is about the last bar or an earlier one. */
    void markHistory() {
        historyEndMs = calendar.endTimeMs();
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
    void drainTo(BookOutput output, EventLog log, Counters counters) {
        for (int i = 0; i < size && output != BookOutput.DISCARD; i++) {
            SignalRecord signal = records.get(i);
            signal.setId(++lastId);
            log.signal(signal);
            counters.onSignal();
            output.signal(signal);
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
        lastMultiJumpMs = state.keep(lastMultiJumpMs);
        historyEndMs = state.keep(historyEndMs);
        closedDayEndMs = state.keep(closedDayEndMs);
        closedDayOffsetSeconds = state.keep(closedDayOffsetSeconds);
    }

    /** Returns false for a signal that is dropped. */
    private boolean add(SignalLabel label, long endTimeMs, double value, CharSequence detail) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("the value of a " + label.kind() + " signal is " + value);
        }
        if (label.kind().equals(Signal.MULTI_JUMP)) {
            lastMultiJumpMs = endTimeMs;
        }
        if (isHistory(endTimeMs)) {
            return false;
        }
        if (size == records.size()) {
            records.add(new SignalRecord());
        }
        int stampOffset = endTimeMs <= closedDayEndMs ? closedDayOffsetSeconds : calendar.offsetSeconds();
        SignalRecord record = records.get(size);
        record.set(catalogue.bookName(), label, endTimeMs, calendar.offsetSecondsAt(endTimeMs, stampOffset), value);
        for (int i = 0; i < Math.min(detail.length(), SignalRecord.MAX_DETAIL_CHARS); i++) {
            record.appendToDetail(detail.charAt(i));
        }
        size++;
        return true;
    }
}
