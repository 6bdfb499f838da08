package org.tailwatch.engine.prices;

import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.DecayingMeans;

/** Raises a signal when the prices look wrong. It changes no number: the host decides what the data really was. */
public final class DataQuality implements Model {
    private static final double SIZE_DECAY = 0.98;

    // In mean absolute returns, about 12 standard deviations: beyond what a busy open gives.
    private static final double SPIKE_SIZES = 15;
    private static final double LARGEST_UNREVERSED_SHARE = 0.2;

    private static final String SPLIT = "the overnight move is near a split ratio";
    private static final String SPIKE = "the previous bar was a spike in this instrument alone, and it has reversed";
    private static final String HALT = "the price has been missing or unchanged for long; left out until it moves";
    private static final String SET_BACK =
            "an earlier stamp was too late, so the clock has gone back by this many seconds";
    private static final String BAR_LENGTH =
            "the most common gap between bars, in seconds, is not the book's bar length";

    private final ReturnTracker tracker;
    private final TradingCalendar calendar;
    private final SignalSource[] aboutSymbol;
    private final SignalSource aboutBook;
    private final int staleBars;
    private final DecayingMeans typicalSizes;
    private final double[] sizes;
    private final double[] gates;
    private int spikeIndex = -1;
    private double spikeReturn;
    private boolean barLengthReported;

    public DataQuality(AnalyticContext context, ReturnTracker tracker, TradingCalendar calendar, int staleBars) {
        this.tracker = tracker;
        this.calendar = calendar;
        this.staleBars = staleBars;
        aboutSymbol = context.priceSymbols().stream()
                .map(symbol -> context.signal(Signal.DATA_QUALITY, symbol))
                .toArray(SignalSource[]::new);
        aboutBook = context.signal(Signal.DATA_QUALITY, context.bookName());
        typicalSizes = new DecayingMeans(aboutSymbol.length, SIZE_DECAY);
        sizes = new double[aboutSymbol.length];
        gates = new double[aboutSymbol.length];
    }

    @Override
    public void onBar(BarReturns bar) {
        checkClock();
        if (!tracker.isPlainBar()) {
            checkSplitsAndHalts();
        }
        checkSpikes();
        long gapMs = calendar.contradictingGapMs();
        if (gapMs > 0 && !barLengthReported) {
            barLengthReported = true;
            raise(aboutBook, gapMs / 1000.0, BAR_LENGTH);
        }
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        checkClock();
        checkSplitsAndHalts();
        spikeIndex = -1;
    }

    @Override
    public void keepState(StateKeeper state) {
        Reshape reshape = Reshape.of(state, sizes.length);
        typicalSizes.keepState(state, reshape);
        spikeIndex = state.keep(spikeIndex);
        spikeIndex = spikeIndex < 0 ? spikeIndex : reshape.indexOfSaved(spikeIndex);
        spikeReturn = state.keep(spikeReturn);
        barLengthReported = state.keep(barLengthReported);
    }

    private void checkClock() {
        if (calendar.setBackMs() > 0) {
            raise(aboutBook, calendar.setBackMs() / 1000.0, SET_BACK);
        }
    }

    private void checkSplitsAndHalts() {
        for (int i = 0; i < aboutSymbol.length; i++) {
            if (tracker.splitRatio(i) != 0) {
                raise(aboutSymbol[i], tracker.splitRatio(i), SPLIT);
            }
            if (tracker.hasJustHalted(i)) {
                raise(aboutSymbol[i], staleBars, HALT);
            }
        }
    }

    private void checkSpikes() {
        boolean reversed = spikeIndex >= 0
                && Math.abs(tracker.logReturn(spikeIndex) + spikeReturn)
                        < LARGEST_UNREVERSED_SHARE * Math.abs(spikeReturn);
        if (reversed) {
            raise(aboutSymbol[spikeIndex], spikeReturn, SPIKE);
        }
        int spikes = 0;
        double[] typical = typicalSizes.scales();
        for (int i = 0; i < sizes.length; i++) {
            double size = Math.abs(tracker.logReturn(i));
            double ceiling = SPIKE_SIZES * typical[i];
            boolean isSpike = size > ceiling && ceiling > 0;
            if (isSpike) {
                spikes++;
                spikeIndex = i;
            }
            sizes[i] = isSpike ? ceiling : size;
            gates[i] = tracker.spanBars(i) > 0 ? 1 : 0;
        }
        if (spikes == 1 && !reversed) {
            spikeReturn = tracker.logReturn(spikeIndex);
        } else {
            spikeIndex = -1;
        }
        typicalSizes.add(sizes, gates);
    }

    private void raise(SignalSource source, double value, String detail) {
        source.raise(tracker.endTimeMs(), value, detail);
    }
}
