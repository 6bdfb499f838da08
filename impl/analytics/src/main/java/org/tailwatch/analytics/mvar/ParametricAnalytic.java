package org.tailwatch.analytics.mvar;

import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.api.mvar.MvarModel;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.mvar.ForecastTails;
import org.tailwatch.models.mvar.GarchScales;
import org.tailwatch.models.mvar.ParametricMvar;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.RecentReturns;
import org.tailwatch.models.volatility.Sgarch;

/** Normal or t MVaR. The bar lane only follows each GARCH variance; the fit lane fits S-GARCH and integrates the tails. */
final class ParametricAnalytic implements Model {
    // A cut-off whose correlations are this many refreshes old is stale.
    private static final int STALE_AFTER_REFRESHES = 100;

    private final MvarSpec spec;
    // The broad and group tails and the stress losses, which have no parametric form.
    private final MvarAnalytic others;
    private final BookView book;
    private final Holdings positions;
    private final GarchScales scales;
    private final StandardisedBars.Cursor history;
    private final ParametricMvar model;
    private final MvarColumns mvar;
    private final ParametricCmvar cmvar;
    private final Column repairsColumn;
    private final Column unconvergedColumn;
    private final Column ageColumn;
    private final FitHandle refit;
    private final FitHandle refresh;
    private long firstBar;
    private long repairs;
    private long cutoffBar;

    ParametricAnalytic(ModelContext context, MvarSpec spec) {
        others = new MvarAnalytic(context, spec);
        book = others.book();
        this.spec = spec;
        int width = context.priceSymbols().size();

        positions = book.held().positions();
        scales = new GarchScales(width, spec.window());
        double[] multiples = Vectors.filled(positions.amounts().length, 1);
        history = scales.history().newCursor();

        // The model for a trial never gets a cut-off, so a trade that turns the direction reads as unknown.
        model = new ParametricMvar(scales, history, multiples, spec.alpha());
        mvar = new MvarColumns(
                context, spec, book, history, model, new ParametricMvar(scales, history, multiples, spec.alpha()));
        cmvar = new ParametricCmvar(context, scales, spec.conditionalAlpha());
        repairsColumn = context.column(Columns.MVAR_REPAIRS);
        unconvergedColumn = context.column(Columns.MVAR_UNCONVERGED_FITS);
        ageColumn = context.column(Columns.FIT_AGE_MVAR);
        refit = context.fit(new ParameterFit(width));
        refresh = context.fit(new CutoffFit(width));
        mvar.aim();
        cmvar.aim(positions.amounts());
    }

    @Override
    public int stateVersion() {
        return MvarProvider.STATE_VERSION;
    }

    /** S-GARCH has a model for each pair of instruments, and is soon fitted again. */
    @Override
    public boolean followsInstruments() {
        return false;
    }

    @Override
    public void onBar(BarReturns bar) {
        others.onBar(bar);
        scales.add(bar.minuteOfDay(), UniverseBar.of(bar).row());
        history.advance();
        publishAge();
        mvar.onRow();
        if (scales.takeDueRefit()) {
            refit.request();
        } else if (scales.returns().count() % spec.refreshBars() == 0) {
            refreshCutoff();
        }
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        others.onOvernightBar(bar);
        mvar.onOvernightBar();
    }

    @Override
    public void onJoin() {
        others.onJoin();
    }

    @Override
    public void catchUp() {
        others.catchUp();
    }

    @Override
    public void onDayClose(TradingDay day) {
        mvar.onDayClose();
        // Daily bars close a day each, and are refreshed as bars.
        if (day.returnCount() > 1 || scales.returns().count() % spec.refreshBars() == 0) {
            cmvar.refresh();
        }
    }

    @Override
    public void onNewRegime(int days, long bars) {
        others.onNewRegime(days, bars);
        firstBar = scales.returns().count() - bars;
        if (scales.hasModel()) {
            refit.request();
        }
    }

    @Override
    public void onRevalued(Positions changed) {
        others.onRevalued(changed);
        followPositions();
    }

    @Override
    public void onPositions(Positions changed) {
        others.onPositions(changed);
        followPositions();
    }

    private void followPositions() {
        if (!model.isAimedAt(book.held())) {
            mvar.aim();
            cmvar.aim(positions.amounts());
            refreshCutoff();
        }
        mvar.onPositions();
    }

    @Override
    public boolean canMeasure(int instrument) {
        return scales.next()[instrument] > 0;
    }

    @Override
    public boolean isConvex() {
        return false;
    }

    @Override
    public void onTrial(Positions trial) {
        others.onTrial(trial);
        mvar.onTrial();
        cmvar.onTrial(book.proposed().positions().amounts());
    }

    @Override
    public void keepState(StateKeeper state) {
        others.keepState(state);
        scales.keepState(state);
        history.keepState(state);
        mvar.keepState(state, Reshape.NONE);
        cmvar.keepState(state);
        firstBar = state.keep(firstBar);
        repairs = state.keep(repairs);
        cutoffBar = state.keep(cutoffBar);
    }

    private void refreshCutoff() {
        if (scales.hasModel()) {
            refresh.request();
        }
    }

    private void publishAge() {
        long ageBars = scales.returns().count() - cutoffBar;
        ageColumn.set((double) ageBars, cutoffBar > 0 ? ValueStatus.OK : ValueStatus.WARMING_UP);
        mvar.setOverdue(ageBars > (long) STALE_AFTER_REFRESHES * spec.refreshBars());
    }

    private final class ParameterFit implements Fit {
        private final RecentReturns captured;

        private long capturedFirstBar;

        ParameterFit(int width) {
            captured = scales.newReturns(width);
        }

        @Override
        public void capture() {
            scales.returns().copyTo(captured);
            capturedFirstBar = firstBar;
        }

        @Override
        public double[] compute() {
            return scales.fit(captured, capturedFirstBar, spec.model() == MvarModel.T)
                    .fields();
        }

        @Override
        public void install(double[] result) {
            scales.install(result);
            unconvergedColumn.set(Sgarch.unconvergedFits(result));
            refreshCutoff();
            cmvar.refresh();
        }
    }

    private final class CutoffFit implements Fit {
        private final RecentReturns captured;
        private final double[] direction = new double[positions.amounts().length];
        private double[] sgarch = {};

        CutoffFit(int width) {
            captured = scales.newReturns(width);
        }

        @Override
        public void capture() {
            scales.returns().copyTo(captured);
            sgarch = scales.model();
            System.arraycopy(model.direction(), 0, direction, 0, direction.length);
        }

        /** The number of the last bar behind it comes last. */
        @Override
        public double[] compute() {
            return MathArrays.concatenate(
                    ParametricMvar.integrate(new ForecastTails(sgarch, captured), direction, spec.alpha()),
                    new double[] {(double) captured.count()});
        }

        @Override
        public void install(double[] result) {
            repairs += model.install(result) ? 1 : 0;
            repairsColumn.set((double) repairs);
            cutoffBar = (long) result[result.length - 1];
            publishAge();
            mvar.onNewCutoff();
        }
    }
}
