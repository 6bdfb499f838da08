package org.tailwatch.engine.journal;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.engine.calendar.BarOrder;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.orders.Basket;
import org.tailwatch.engine.output.AdvisedTrades;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.state.StateWriter;
import org.tailwatch.engine.universe.BarKind;
import org.tailwatch.engine.universe.InstrumentChange;
import org.tailwatch.engine.universe.PreparedChange;
import org.tailwatch.engine.universe.Request;
import org.tailwatch.engine.universe.SetupChange;

/**
 * A journal's records. Each begins with its kind. The bar lane writes one through its {@code write} method, which allocates
 * nothing, and the constructor beside that reads it back. {@link FormatOneEvents} reads the older format as these.
 */
sealed interface Event {
    static Event read(StateReader in, int kind) {
        return switch (kind) {
            case Open.KIND -> new Open(in);
            case Detach.KIND -> new Detach(in.text());
            case Prices.KIND -> new Prices(in, BarOrder.Leaps.MENDED);
            case Traded.KIND -> new Traded(new Trade().keep(in));
            case Declared.KIND -> new Declared(in.list(() -> Declared.readAction(in)));
            case Held.KIND -> new Held(new Basket().keep(in));
            case Filled.KIND -> new Filled(new Basket().keep(in));
            case Requested.KIND -> new Requested(Request.valueOf(in.text()), in.keep(0), in.keep(0L));
            case DayClose.KIND -> new DayClose();
            case Fitted.KIND -> new Fitted(in.keep(0), in);
            case Published.SIGNAL -> Published.readSignal(in);
            case Published.COLUMNS -> Published.readColumns(in);
            case Published.READING -> Published.readReading(in);
            case Retracted.KIND -> new Retracted();
            case Gap.KIND -> new Gap();
            case Marker.KIND -> new Marker();
            case Changed.KIND -> new Changed(in.keep(false), SetupChange.read(in));
            case InstrumentsChanged.KIND -> new InstrumentsChanged(InstrumentChange.read(in));
            default -> throw new IllegalStateException("its kind is " + kind);
        };
    }

    static ByteBuffer encode(int kind, Consumer<StateWriter> fields) {
        return StateWriter.toBytes(out -> {
            out.keep(kind);
            fields.accept(out);
        });
    }

    /**
     * The universe was opened. Only the first opening's keys take effect; a later one's follow as a change.
     *
     * @param isExact whether it recovered its former state bit for bit
     */
    record Open(Map<String, String> keys, boolean isExact, UniverseSpec.Sharing sharing) implements Event {
        static final int KIND = 1;

        Open(StateReader in) {
            this(
                    in.keys(),
                    in.keep(false),
                    in.keep(false) ? UniverseSpec.Sharing.PRIVATE : UniverseSpec.Sharing.SHARED);
        }

        void write(StateWriter out) {
            out.keys(keys);
            out.keep(isExact);
            out.keep(sharing == UniverseSpec.Sharing.PRIVATE);
        }
    }

    /** An opening of format 1, which makes the book too, and whose keys take effect at once. */
    record OpenBook(Map<String, String> keys, boolean isExact) implements Event {}

    /** New limits, in format 1. */
    record Limits(Map<String, String> keys) implements Event {}

    /** An analytic joined the book, in format 1. It takes the place of any other of its name. */
    record Attach(String provider, Changed change) implements Event {}

    /**
     * Books, keys or analytics changed.
     *
     * @param isRepeatable false if bars outran the warm-up
     */
    record Changed(boolean isRepeatable, SetupChange change) implements Event {
        static final int KIND = 11;

        static void write(StateWriter out, PreparedChange change) {
            out.keep(change.isRepeatable());
            out.bytes(change.record());
        }
    }

    record InstrumentsChanged(InstrumentChange change) implements Event {
        static final int KIND = 12;
    }

    record Detach(String provider) implements Event {
        static final int KIND = 4;
    }

    /** A bar, refused or not. One with the wrong number of prices has none. */
    record Prices(BarKind kind, long endTimeMs, int offsetSeconds, double[] prices, BarOrder.Leaps leaps)
            implements Event {
        static final int KIND = 5;

        Prices(StateReader in, BarOrder.Leaps leaps) {
            this(in.keep(false) ? BarKind.HISTORY : BarKind.LIVE, in.keep(0L), in.keep(0), in.doubles(), leaps);
        }

        static void write(StateWriter out, Bar bar, BarKind kind, int width) {
            out.keep(kind == BarKind.HISTORY);
            out.keep(bar.endTimeMs());
            out.keep(bar.offsetSeconds());
            int count = out.keep(bar.priceCount() == width ? width : 0);
            for (int i = 0; i < count; i++) {
                out.keep(bar.price(i));
            }
        }
    }

    record Traded(Trade trade) implements Event {
        static final int KIND = 6;
    }

    /** An order passed its check, and held its room. */
    record Held(Basket order) implements Event {
        static final int KIND = 14;
    }

    record Filled(Basket legs) implements Event {
        static final int KIND = 15;
    }

    record Requested(Request request, int bookId, long number) implements Event {
        static final int KIND = 16;

        static void write(StateWriter out, Request request, int bookId, long number) {
            out.text(request.name());
            out.keep(bookId);
            out.keep(number);
        }
    }

    /** Those actions of one call that were news. */
    record Declared(List<PriceAction> actions) implements Event {
        static final int KIND = 13;

        static PriceAction readAction(StateReader in) {
            PriceAction.Kind kind = PriceAction.Kind.valueOf(in.text());
            long timeMs = in.keep(0L);
            String symbol = in.text();
            double value = in.keep(0.0);
            return switch (kind) {
                case SPLIT -> PriceAction.split(timeMs, symbol, value);
                case DIVIDEND -> PriceAction.dividend(timeMs, symbol, value);
                case ROLL -> PriceAction.roll(timeMs, symbol, value);
                case AMEND -> PriceAction.amend(timeMs, symbol, value);
            };
        }

        void write(StateWriter out) {
            out.list(actions, action -> {
                out.text(action.kind().name());
                out.keep(action.timeMs());
                out.text(action.symbol());
                out.keep(action.value());
            });
        }
    }

    record DayClose() implements Event {
        static final int KIND = 7;
    }

    /**
     * A fit's result was installed.
     *
     * @param result null for a run that failed
     */
    record Fitted(int scopeId, String key, int version, int fit, double @Nullable [] result) implements Event {
        static final int KIND = 8;

        Fitted(int scopeId, StateReader in) {
            this(scopeId, in.text(), in.keep(0), in.keep(0), in.keep(false) ? in.doubles() : null);
        }

        static void write(StateWriter out, FitJob job) {
            double[] result = job.result();
            out.keep(job.owner().scopeId());
            out.text(job.owner().key());
            out.keep(job.owner().stateVersion());
            out.keep(job.index());
            out.keep(result != null);
            if (result != null) {
                out.keep(result);
            }
        }
    }

    /** A signal. One of format 1 has no book and no symbols in its label. */
    record Raised(
            int scopeId,
            long id,
            long endTimeMs,
            int offsetSeconds,
            SignalLabel label,
            double value,
            String detail,
            AdvisedTrades advice)
            implements Event {
        /** The names stand in where it has none. */
        SignalRecord toSignal(String book, List<String> symbols) {
            SignalRecord signal = new SignalRecord();
            signal.set(
                    label.book().isEmpty() ? new SignalLabel(book, label.kind(), label.subject(), symbols) : label,
                    endTimeMs,
                    offsetSeconds,
                    value);
            signal.setId(id);
            detail.chars().forEach(next -> signal.appendToDetail((char) next));
            signal.setAdvice(advice);
            return signal;
        }
    }

    /** Names the columns of a book's readings. */
    record Columns(boolean isOfDay, List<String> names, List<String> symbols, String book, String universe)
            implements Event {}

    /** A reading that the host was given. A column with no value here is 0. */
    record Given(
            long sequence,
            long endTimeMs,
            int offsetSeconds,
            int epochDay,
            boolean isOfDay,
            List<Value> values,
            String book)
            implements Event {
        record Value(double value, int column, ValueStatus status) {}
    }

    /** The bar just before did not reach the disk in time, and was refused after all. */
    record Retracted() implements Event {
        static final int KIND = 17;
    }

    /** Stands where a salvage found a record lost. */
    record Gap() implements Event {
        static final int KIND = 18;
    }

    /** A snapshot was taken here. Its file has this record's number, unless the process died first. */
    record Marker() implements Event {
        static final int KIND = 10;
    }
}
