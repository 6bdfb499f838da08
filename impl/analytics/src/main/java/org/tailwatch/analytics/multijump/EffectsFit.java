package org.tailwatch.analytics.multijump;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.allocation.JumpEffects;
import org.tailwatch.models.allocation.Panel;
import org.tailwatch.models.contract.Reshape;

/** Keeps the panel's daily records, and fits the two systems again when there are new multi-jumps to learn from. */
final class EffectsFit implements Fit {
    private static final int WINDOW_DAYS = 500;

    // A fit takes up to a second, and one more event moves the effects little.
    private static final int DAYS_BETWEEN_FITS = 126;

    private final Panel panel;
    private final Consumer<double[]> onEffects;
    private final FitHandle handle;
    private final double[] records;
    private int days;
    private int nextFitDay = JumpEffects.MIN_DAYS;
    private boolean hasNewEvent;

    private final double[] capturedRecords;
    private int capturedDays;

    EffectsFit(AnalyticContext context, Panel panel, Consumer<double[]> onEffects) {
        this.panel = panel;
        this.onEffects = onEffects;
        records = new double[WINDOW_DAYS * panel.recordLength()];
        capturedRecords = new double[records.length];
        handle = context.fit(this);
    }

    void addDay(double[] source, int offset) {
        System.arraycopy(source, offset, records, offsetOf(days++), panel.recordLength());
        // An event can be learned from only once the day after it is in.
        if (hasNewEvent && days >= nextFitDay) {
            hasNewEvent = false;
            nextFitDay = days + DAYS_BETWEEN_FITS;
            handle.request();
        }
        hasNewEvent |= Panel.isMultiJump(source, offset);
    }

    @Override
    public void capture() {
        System.arraycopy(records, 0, capturedRecords, 0, records.length);
        capturedDays = days;
    }

    @Override
    public double[] compute() {
        List<double[]> oldestFirst = IntStream.range(Math.max(0, capturedDays - WINDOW_DAYS), capturedDays)
                .mapToObj(
                        day -> Arrays.copyOfRange(capturedRecords, offsetOf(day), offsetOf(day) + panel.recordLength()))
                .toList();
        return JumpEffects.estimate(panel, oldestFirst).toArray();
    }

    @Override
    public void install(double[] result) {
        onEffects.accept(result);
    }

    void keepState(StateKeeper state, Reshape instruments) {
        Reshape fields = panel.keepState(state, instruments);
        days = state.keep(days);
        nextFitDay = state.keep(nextFitDay);
        hasNewEvent = state.keep(hasNewEvent);
        int rows = Math.min(days, WINDOW_DAYS);
        if (!fields.isChange()) {
            state.keep(records, rows * panel.recordLength());
            return;
        }
        double[] saved = new double[rows * fields.savedWidth()];
        state.keep(saved, saved.length);
        double[] blank = panel.blankRecord();
        for (int row = 0; row < rows; row++) {
            System.arraycopy(blank, 0, records, offsetOf(row), blank.length);
            fields.move(saved, row * fields.savedWidth(), records, offsetOf(row));
        }
    }

    private int offsetOf(int day) {
        return day % WINDOW_DAYS * panel.recordLength();
    }
}
