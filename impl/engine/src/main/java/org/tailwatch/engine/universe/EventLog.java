package org.tailwatch.engine.universe;

import java.util.List;
import org.tailwatch.api.Bar;
import org.tailwatch.api.PriceAction;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.orders.Basket;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.SignalRecord;

/** Hears each of a universe's input events just before it takes effect, and each signal just before the host does. */
public interface EventLog {
    /** For a universe with no journal. */
    EventLog NONE = new EventLog() {};

    /** For one that has closed, and records nothing any more. */
    EventLog CLOSED = new EventLog() {
        @Override
        public boolean bar(Bar bar, BarKind kind, int width) {
            return false;
        }
    };

    /** Whether any of some actions was for a bar that had passed. */
    enum Timing {
        IN_TIME,
        LATE
    }

    /** Returns false if the bar could not be recorded, and must be refused. */
    default boolean bar(Bar bar, BarKind kind, int width) {
        return true;
    }

    /** The universe has done all that an accepted bar brings, which is when a snapshot can be taken. */
    default void barDone(UniverseCore core) {}

    /** Whether the next order or fill would survive a killed process. It waits a little for a journal that is only behind. */
    default boolean awaitRoom() {
        return true;
    }

    /** An accepted bar's or a day's, just before the host hears it. */
    default void reading(Frame reading, boolean isOfDay) {}

    /** The engine's own code has thrown during an event. A replay throws that on. */
    default void failure(Throwable fault) {}

    default void trade(Trade trade) {}

    /** An order has passed its check, and holds its room. */
    default void hold(Basket order) {}

    default void fill(Basket filled) {}

    default void request(Request request, int bookId, long number) {}

    default void dayClose() {}

    /** The job's result is about to be installed. */
    default void fit(FitJob job) {}

    default void signal(int scopeId, SignalRecord signal) {}

    default void change(PreparedChange change) {}

    /** Off the bar lane. */
    default void instruments(InstrumentChange change) {}

    /** Off the bar lane. */
    default void actions(List<PriceAction> actions, Timing timing) {}

    default void detach(String provider) {}

    /** From any thread. It does not wait. */
    default void close() {}
}
