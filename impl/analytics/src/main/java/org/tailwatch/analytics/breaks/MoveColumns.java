package org.tailwatch.analytics.breaks;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.Columns;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.breaks.HiddenMoves;
import org.tailwatch.models.breaks.MoveFit;
import org.tailwatch.models.breaks.MoveModel;
import org.tailwatch.models.numerics.Samples;

/** The last day's hidden up and down moves. A result is those two, their close, the day of the parameters' fit, and the parameters. */
final class MoveColumns implements Fit {
    private static final int FIRST_FIT_DAYS = 40;
    private static final int LONGEST_BETWEEN_FITS_DAYS = 126;
    private static final int CLOSE = 2;
    private static final int FITTED_ON = 3;
    private static final int PARAMETERS = 4;

    private final BasketDays days;
    private final Optional<MoveModel> given;
    private final DailyColumn up;
    private final DailyColumn down;
    private final FitHandle handle;
    private final double[] last = new double[PARAMETERS + MoveModel.NAMES.size()];
    private final double[] capturedLast = new double[last.length];
    private final BasketDays captured = new BasketDays();

    MoveColumns(AnalyticContext context, BasketDays days, Optional<MoveModel> given) {
        this.days = days;
        this.given = given;
        up = new DailyColumn(context, Columns.MOVE_UP);
        down = new DailyColumn(context, Columns.MOVE_DOWN);
        handle = context.fit(this);
    }

    void onDayClose(boolean counts) {
        if (days.count() < FIRST_FIT_DAYS) {
            up.set(Double.NaN, true);
            down.set(Double.NaN, true);
        } else if (counts) {
            handle.request();
        } else {
            up.skipDay();
            down.skipDay();
        }
    }

    @Override
    public void capture() {
        days.copyTo(captured);
        System.arraycopy(last, 0, capturedLast, 0, last.length);
    }

    @Override
    public double[] compute() {
        double[] returns = captured.since(0, BasketDays.Field.RETURN);
        if (Samples.isFlat(Arrays.copyOf(returns, returns.length - 1))) {
            return MathArrays.concatenate(
                    new double[] {Double.NaN, Double.NaN, (double) captured.closes()},
                    new double[last.length - FITTED_ON]);
        }
        double fittedOn = capturedLast[FITTED_ON];
        boolean isDue = captured.count() >= fittedOn + Math.min(fittedOn, LONGEST_BETWEEN_FITS_DAYS);
        MoveModel model = given.orElseGet(() -> isDue
                ? MoveFit.steady(Arrays.copyOf(returns, returns.length - 1))
                : MoveModel.of(Arrays.copyOfRange(capturedLast, PARAMETERS, last.length)));
        HiddenMoves moves = HiddenMoves.of(model, returns, returns.length - 1);
        return MathArrays.concatenate(
                new double[] {
                    moves.up()[returns.length - 1],
                    moves.down()[returns.length - 1],
                    (double) captured.closes(),
                    isDue ? (double) captured.count() : fittedOn
                },
                model.toArray());
    }

    @Override
    public void install(double[] result) {
        System.arraycopy(result, 0, last, 0, last.length);
        boolean isOfLastDay = (long) result[CLOSE] == days.closes();
        up.set(result[0], isOfLastDay);
        down.set(result[1], isOfLastDay);
    }

    void keepState(StateKeeper state) {
        state.keep(last);
        up.keepState(state);
        down.keepState(state);
    }
}
