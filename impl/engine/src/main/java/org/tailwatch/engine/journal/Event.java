package org.tailwatch.engine.journal;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Signal;
import org.tailwatch.engine.book.Rehearsal;
import org.tailwatch.engine.book.Slot;
import org.tailwatch.engine.config.KeyList;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.state.StateWriter;

/**
 * The records of format 1. Each begins with its kind. The bar lane writes one through its {@code write} method, which
 * allocates nothing, and the constructor beside that reads it back.
 */
sealed interface Event {
    static Event read(ByteBuffer content) {
        StateReader in = new StateReader(content);
        int kind = in.keep(0);
        Event event = switch (kind) {
            case Open.KIND -> new Open(in);
            case Limits.KIND -> new Limits(KeyList.toMap(in.texts()));
            case Attach.KIND -> new Attach(in);
            case Detach.KIND -> new Detach(in.text());
            case Prices.KIND -> new Prices(in);
            case Position.KIND -> new Position(in.keep(0), in.keep(0.0));
            case DayClose.KIND -> new DayClose();
            case Fitted.KIND -> new Fitted(in);
            case Raised.KIND -> new Raised(in);
            case Marker.KIND -> new Marker();
            default -> throw new IllegalStateException("its kind is " + kind);
        };
        in.requireEnd();
        return event;
    }

    /**
     * The book was opened.
     *
     * @param isExact whether it recovered its former state bit for bit
     */
    record Open(Map<String, String> keys, boolean isExact) implements Event {
        static final int KIND = 1;

        Open(StateReader in) {
            this(KeyList.toMap(in.texts()), in.keep(false));
        }

        static void write(StateWriter out, String[] keys, boolean isExact) {
            out.texts(keys);
            out.keep(isExact);
        }
    }

    record Limits(Map<String, String> keys) implements Event {
        static final int KIND = 2;
    }

    /** An analytic joined the book, warmed by this plan. */
    record Attach(
            String analytic,
            int version,
            String[] barColumns,
            String[] dayColumns,
            Rehearsal.Plan plan,
            boolean isRepeatable)
            implements Event {
        static final int KIND = 3;

        Attach(StateReader in) {
            this(
                    in.text(),
                    in.keep(0),
                    in.texts(),
                    in.texts(),
                    new Rehearsal.Plan(in.keep(0L), in.keep(0L), in.doubles()),
                    in.keep(false));
        }

        static void write(StateWriter out, Slot slot, Rehearsal.Plan plan, boolean isRepeatable) {
            out.text(slot.name());
            out.keep(slot.stateVersion());
            out.texts(slot.barColumns());
            out.texts(slot.dayColumns());
            out.keep(plan.fromBar());
            out.keep(plan.fitsUntilBar());
            out.keep(plan.positions());
            out.keep(isRepeatable);
        }
    }

    record Detach(String analytic) implements Event {
        static final int KIND = 4;
    }

    /** A bar, refused or not. One with the wrong number of prices has none. */
    record Prices(boolean isHistory, long endTimeMs, int offsetSeconds, double[] prices) implements Event {
        static final int KIND = 5;

        Prices(StateReader in) {
            this(in.keep(false), in.keep(0L), in.keep(0), in.doubles());
        }

        static void write(StateWriter out, Bar bar, boolean isHistory, int width) {
            out.keep(isHistory);
            out.keep(bar.endTimeMs());
            out.keep(bar.offsetSeconds());
            int count = out.keep(bar.priceCount() == width ? width : 0);
            for (int i = 0; i < count; i++) {
                out.keep(bar.price(i));
            }
        }
    }

    record Position(int instrument, double amount) implements Event {
        static final int KIND = 6;
    }

    record DayClose() implements Event {
        static final int KIND = 7;
    }

    /**
     * A fit's result was installed.
     *
     * @param result null for a run that failed
     */
    record Fitted(String analytic, int version, int fit, double @Nullable [] result) implements Event {
        static final int KIND = 8;

        Fitted(StateReader in) {
            this(in.text(), in.keep(0), in.keep(0), in.keep(false) ? in.doubles() : null);
        }

        static void write(StateWriter out, String analytic, int version, int fit, double @Nullable [] result) {
            out.text(analytic);
            out.keep(version);
            out.keep(fit);
            out.keep(result != null);
            if (result != null) {
                out.keep(result);
            }
        }
    }

    /** A signal. */
    record Raised(
            long id,
            long endTimeMs,
            int offsetSeconds,
            String kind,
            String subject,
            double value,
            String detail,
            List<Double> targets,
            List<Double> trades)
            implements Event {
        static final int KIND = 9;

        Raised(StateReader in) {
            this(
                    in.keep(0L),
                    in.keep(0L),
                    in.keep(0),
                    in.text(),
                    in.text(),
                    in.keep(0.0),
                    in.text(),
                    DoubleStream.of(in.doubles()).boxed().toList(),
                    DoubleStream.of(in.doubles()).boxed().toList());
        }

        SignalRecord toSignal(String book) {
            SignalRecord signal = new SignalRecord();
            signal.set(book, new SignalLabel(0, kind, subject), endTimeMs, offsetSeconds, value);
            signal.setId(id);
            detail.chars().forEach(next -> signal.appendToDetail((char) next));
            signal.setAdvice(
                    targets.stream().mapToDouble(Double::doubleValue).toArray(),
                    trades.stream().mapToDouble(Double::doubleValue).toArray(),
                    targets.size());
            return signal;
        }

        static void write(StateWriter out, Signal signal) {
            out.keep(signal.id());
            out.keep(signal.endTimeMs());
            out.keep(signal.offsetSeconds());
            out.text(signal.kind());
            out.text(signal.subject());
            out.keep(signal.value());
            out.text(signal.detail());
            out.keep(signal.targetCount());
            for (int i = 0; i < signal.targetCount(); i++) {
                out.keep(signal.target(i));
            }
            out.keep(signal.targetCount());
            for (int i = 0; i < signal.targetCount(); i++) {
                out.keep(signal.trade(i));
            }
        }
    }

    /** A snapshot was taken here. Its file has this record's number, unless the process died first. */
    record Marker() implements Event {
        static final int KIND = 10;
    }
}
