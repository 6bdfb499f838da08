package org.tailwatch.engine.book;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.output.Catalogue;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.prices.DataQuality;
import org.tailwatch.engine.prices.PriceFacts;
import org.tailwatch.engine.prices.ReturnTracker;

/** What a book knows apart from its analytics. It belongs to the thread that drives the book. */
final class BookParts {
    final Catalogue catalogue;
    final TradingCalendar calendar;
    final ReturnTracker returns;
    final PositionTable positions;
    final SignalQueue signals;
    final BarHistory history;
    final RegimeNotice regime = new RegimeNotice();
    /** A journalled book can be opened again with other keys, but only with ones that leave these parts as they are. */
    volatile BookSpec spec;

    long nextSequence;
    long lastAcceptedSequence;
    boolean dayUndelivered;

    BookParts(BookSpec spec) {
        this.spec = spec;
        int width = spec.priceSymbols().size();
        catalogue = new Catalogue(spec.name());
        calendar = new TradingCalendar(spec.days());
        returns = new ReturnTracker(width, spec.staleBars(), calendar);
        positions = new PositionTable(spec);
        signals = new SignalQueue(catalogue, calendar, width);
        history = new BarHistory(width, spec.historyBars());
    }

    /** The analytics that every book has, in the order of their columns. */
    Map<String, Function<AnalyticContext, Analytic>> ownAnalytics() {
        Map<String, Function<AnalyticContext, Analytic>> own = new LinkedHashMap<>();
        own.put(Roster.OWN + "prices", context -> new PriceFacts(context, returns));
        own.put(Roster.OWN + "exposure", Exposure::new);
        own.put(Roster.OWN + "data quality", context -> new DataQuality(context, returns, calendar, spec.staleBars()));
        return own;
    }

    Frame stampWithLastBar(Frame frame) {
        frame.stamp(
                lastAcceptedSequence,
                calendar.endTimeMs(),
                calendar.offsetSeconds(),
                calendar.epochDay(),
                BarStatus.ACCEPTED);
        return frame;
    }

    void keepState(StateKeeper state) {
        nextSequence = state.keep(nextSequence);
        lastAcceptedSequence = state.keep(lastAcceptedSequence);
        dayUndelivered = state.keep(dayUndelivered);
        calendar.keepState(state);
        returns.keepState(state);
        positions.keepState(state);
        signals.keepState(state);
        history.keepState(state);
        regime.keepState(state);
    }
}
