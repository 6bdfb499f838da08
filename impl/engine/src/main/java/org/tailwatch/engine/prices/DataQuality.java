package org.tailwatch.engine.prices;

import java.util.List;
import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.DecayingMeans;

/** Tells the host what has been made of prices that look wrong, so that it can declare or amend what really happened. */
public final class DataQuality implements Model {
    // Beyond the largest usual move of a night.
    private static final double LARGEST_MOVE_OF_RENAME = 0.1;

    private static final String SPLIT =
            "the move is near a split ratio; it stays in the profit, and out of the estimates, until it is declared";
    private static final String POSSIBLE_SPLIT =
            "the move is near a small split ratio; it counts as real until it is declared";
    private static final String GROSS_MOVE =
            "the move is extreme; it is in the profit, and the estimates wait for the next prices";
    private static final String SPIKE =
            "an earlier price was a spike, which has reversed and is left out of the estimates";
    private static final String UNUSABLE = "the price is not usable, and counts as missing until a usable one comes";
    private static final String HALT = "the price has been missing or unchanged for long; left out until it moves";
    private static final String RENAME_FROM = "its first price goes on from the last of ";
    private static final String RENAME_TO = ", which has stopped; if that is now called ";
    private static final String RENAME_ADVICE = ", declare the rename";
    private static final String SET_BACK =
            "an earlier stamp was too late, so the clock has gone back by this many seconds";
    private static final String BAR_LENGTH =
            "the most common gap between bars, in seconds, is not the book's bar length";

    private final ReturnTracker tracker;
    private final TradingCalendar calendar;
    private final List<String> symbols;
    private final SignalSource[] aboutSymbol;
    private final SignalSource aboutBook;
    private final StringBuilder detail = new StringBuilder(SignalRecord.MAX_DETAIL_CHARS);
    private boolean barLengthReported;

    public DataQuality(AnalyticContext context, ReturnTracker tracker) {
        this.tracker = tracker;
        calendar = tracker.calendar();
        symbols = context.priceSymbols();
        aboutSymbol = symbols.stream()
                .map(symbol -> context.signal(Signal.DATA_QUALITY, symbol))
                .toArray(SignalSource[]::new);
        aboutBook = context.signal(Signal.DATA_QUALITY, context.bookName());
        // So that a symbol beyond Latin-1 widens the builder now, and not on the bar lane.
        symbols.forEach(detail::append);
    }

    @Override
    public int stateVersion() {
        return 2;
    }

    @Override
    public void onBar(BarReturns bar) {
        onOvernightBar(bar);
        long gapMs = calendar.contradictingGapMs();
        if (gapMs > 0 && !barLengthReported) {
            barLengthReported = true;
            raise(aboutBook, gapMs / 1000.0, BAR_LENGTH);
        }
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        if (calendar.setBackMs() > 0) {
            raise(aboutBook, calendar.setBackMs() / 1000.0, SET_BACK);
        }
        for (int i = 0; i < aboutSymbol.length && !tracker.isPlainBar(); i++) {
            check(i, tracker.series(i));
        }
    }

    @Override
    public void keepState(StateKeeper state) {
        if (state.version() == 1) {
            skipSpikeWatch(state);
        }
        barLengthReported = state.keep(barLengthReported);
    }

    private void check(int index, PriceSeries series) {
        SignalSource source = aboutSymbol[index];
        double finding = series.screen.finding();
        if (series.verdict == MoveScreen.Verdict.LIKELY_SPLIT) {
            raise(source, finding, SPLIT);
        } else if (series.verdict == MoveScreen.Verdict.POSSIBLE_SPLIT) {
            raise(source, finding, POSSIBLE_SPLIT);
        } else if (series.isReversal()) {
            raise(source, finding * tracker.pointsPerReturn(index), SPIKE);
        } else if (series.verdict == MoveScreen.Verdict.DOUBTED && Math.abs(finding) > MoveScreen.GROSS_MOVE) {
            raise(source, finding * tracker.pointsPerReturn(index), GROSS_MOVE);
        }
        if (series.hasJustTurnedUnusable) {
            raise(source, Double.isFinite(series.sent) ? series.sent : 0, UNUSABLE);
        }
        if (series.activity.hasJustHalted()) {
            raise(source, series.activity.quietBars(), HALT);
        }
        if (series.isFirstPrice && calendar.usualReturnCount() > 0) {
            checkRename(index, series.sent);
        }
    }

    /** The likeliest is the instrument that is missing now, and whose last price is the nearest. */
    private void checkRename(int newcomer, double price) {
        int likeliest = -1;
        double nearest = LARGEST_MOVE_OF_RENAME;
        for (int i = 0; i < aboutSymbol.length; i++) {
            PriceSeries other = tracker.series(i);
            double move = Math.abs(price / other.mark.sentPrice() - 1);
            if (other.isMissing && !other.isHalted() && !other.activity.isClosed() && move < nearest) {
                likeliest = i;
                nearest = move;
            }
        }
        if (likeliest >= 0) {
            detail.setLength(0);
            detail.append(RENAME_FROM)
                    .append(symbols.get(likeliest))
                    .append(RENAME_TO)
                    .append(symbols.get(newcomer))
                    .append(RENAME_ADVICE);
            raise(aboutSymbol[newcomer], price, detail);
        }
    }

    /** Format 1 kept its own sizes of returns here, and the last spike. */
    private void skipSpikeWatch(StateKeeper state) {
        new DecayingMeans(aboutSymbol.length, 0).keepState(state, Reshape.NONE);
        state.keep(0);
        state.keep(0.0);
    }

    private void raise(SignalSource source, double value, CharSequence words) {
        source.raise(tracker.endTimeMs(), value, words);
    }
}
