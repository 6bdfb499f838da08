package org.tailwatch.engine.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.engine.output.AdvisedTrades;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.state.StateWriter;

/**
 * The records that other programs read, laid out as {@code journal.xml} says. Writing one allocates nothing. A record's kind
 * is the first half of its message header.
 */
final class Published {
    static final int SIGNAL = 1 << Short.SIZE | 48;
    static final int COLUMNS = 2 << Short.SIZE | 4;
    static final int READING = 3 << Short.SIZE | 28;
    /** The most entries that a group can have. */
    static final int MAX_COLUMNS = 65_534;

    private static final int SCHEMA_AND_VERSION = 2;
    private static final int ADVICE_BYTES = 24;
    private static final int CELL_BYTES = 16;

    private Published() {}

    static void writeSignal(StateWriter out, int scopeId, Signal signal) {
        out.keep(SCHEMA_AND_VERSION);
        out.keep(signal.id());
        out.keep(signal.endTimeMs());
        out.keep(signal.value());
        out.keep(signal.varBeforeOr(Double.NaN));
        out.keep(signal.varAfterOr(Double.NaN));
        out.keep(signal.offsetSeconds());
        out.keep(scopeId);
        writeGroup(out, ADVICE_BYTES, signal.targetCount());
        for (int i = 0; i < signal.targetCount(); i++) {
            out.keep(signal.target(i));
            out.keep(signal.trade(i));
            out.keep(signal.tradeQuantity(i));
            out.sizedText(signal.targetSymbol(i));
        }
        out.sizedText(signal.book());
        out.sizedText(signal.kind());
        out.sizedText(signal.subject());
        out.sizedText(signal.detail());
    }

    static Event.Raised readSignal(StateReader in) {
        in.keep(0);
        long id = in.keep(0L);
        long endTimeMs = in.keep(0L);
        double value = in.keep(0.0);
        double varBefore = in.keep(0.0);
        double varAfter = in.keep(0.0);
        int offsetSeconds = in.keep(0);
        int scopeId = in.keep(0);
        AdvisedTrades advice = new AdvisedTrades(readGroup(in));
        advice.setValueAtRisk(varBefore, varAfter);
        List<String> symbols = new ArrayList<>();
        for (int i = 0; i < advice.count(); i++) {
            advice.set(i, in.keep(0.0), in.keep(0.0), in.keep(0.0));
            symbols.add(in.sizedText());
        }
        SignalLabel label = new SignalLabel(in.sizedText(), in.sizedText(), in.sizedText(), symbols);
        return new Event.Raised(scopeId, id, endTimeMs, offsetSeconds, label, value, in.sizedText(), advice);
    }

    static void writeColumns(StateWriter out, Frame reading, boolean isOfDay) {
        Frame universe = reading.universe();
        boolean isInShared = universe != null && universe.shape().isHeard();
        out.keep(SCHEMA_AND_VERSION);
        out.keep(isOfDay ? 1 : 0);
        writeTexts(out, reading.columns());
        writeTexts(out, isInShared ? List.of() : reading.shape().views().symbols());
        out.sizedText(reading.book());
        out.sizedText(universe != null && isInShared ? universe.book() : "");
    }

    static Event.Columns readColumns(StateReader in) {
        in.keep(0);
        return new Event.Columns(in.keep(0) == 1, readTexts(in), readTexts(in), in.sizedText(), in.sizedText());
    }

    static void writeReading(StateWriter out, Frame reading, boolean isOfDay) {
        int columns = reading.columns().size();
        int count = 0;
        for (int column = 0; column < columns; column++) {
            count += isLeftOut(reading, column) ? 0 : 1;
        }
        out.keep(SCHEMA_AND_VERSION);
        out.keep(reading.sequence());
        out.keep(reading.endTimeMs());
        out.keep(reading.offsetSeconds());
        out.keep(reading.epochDay());
        out.keep(isOfDay ? 1 : 0);
        writeGroup(out, CELL_BYTES, count);
        for (int column = 0; column < columns; column++) {
            if (!isLeftOut(reading, column)) {
                out.keep(reading.valueOr(column, Double.NaN));
                out.keep(column);
                out.keep(reading.status(column));
            }
        }
        out.sizedText(reading.book());
    }

    static Event.Given readReading(StateReader in) {
        in.keep(0);
        return new Event.Given(
                in.keep(0L),
                in.keep(0L),
                in.keep(0),
                in.keep(0),
                in.keep(0) == 1,
                Stream.generate(() -> new Event.Given.Value(in.keep(0.0), in.keep(0), in.keep(ValueStatus.OK)))
                        .limit(readGroup(in))
                        .toList(),
                in.sizedText());
    }

    private static boolean isLeftOut(Frame reading, int column) {
        return reading.valueOr(column, Double.NaN) == 0 && reading.status(column) == ValueStatus.OK;
    }

    private static void writeGroup(StateWriter out, int entryBytes, int count) {
        out.keep(count << Short.SIZE | entryBytes);
    }

    private static int readGroup(StateReader in) {
        return in.keep(0) >>> Short.SIZE;
    }

    private static void writeTexts(StateWriter out, List<String> texts) {
        writeGroup(out, 0, texts.size());
        for (int i = 0; i < texts.size(); i++) {
            out.sizedText(texts.get(i));
        }
    }

    private static List<String> readTexts(StateReader in) {
        return Stream.generate(in::sizedText).limit(readGroup(in)).toList();
    }
}
