package org.tailwatch.analytics.mvar;

import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.api.mvar.MvarModel;
import org.tailwatch.models.contract.BookMoney;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.mvar.LiveMvar;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.Scales;
import org.tailwatch.models.mvar.TailModel;
import org.tailwatch.models.numerics.Holdings;

/** A book's historical or adaptive MVaR and its CMVaR. It turns their tails when a position changes sign. */
final class MvarAnalytic implements Model {
    private final Holdings positions;

    @Cold
    private final Holdings proposed;

    private final SharedScales.Reader mvarRows;
    private final SharedScales.Reader cmvarRows;
    private final MvarColumns mvar;
    private final CmvarColumns cmvar;
    private final Scales scales;
    private final BookMoney money;
    private boolean positionsChanged = true;
    private boolean hasJoined;

    MvarAnalytic(ModelContext context, MvarSpec spec) {
        positions = new Holdings(context.positions());
        proposed = new Holdings(context.positions());
        money = context.money();
        int[] instruments = MathArrays.natural(positions.amounts().length);
        SharedScales ofWindow = SharedScales.ofWindow(context, spec);
        SharedScales ofModel = spec.model() == MvarModel.ADAPTIVE ? SharedScales.adaptive(context, spec) : ofWindow;
        scales = ofModel.scales();
        mvarRows = ofModel.newReader();
        cmvarRows = ofWindow.newReader();
        Supplier<TailModel> models = () -> new LiveMvar(
                ofModel.scales(), mvarRows.cursor(), new Projection(instruments), spec.window(), spec.alpha());
        mvar = new MvarColumns(context, spec, mvarRows.cursor(), models.get(), models.get());
        cmvar = new CmvarColumns(context, spec, cmvarRows.cursor(), instruments);
    }

    @Override
    public int stateVersion() {
        return MvarProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns bar) {
        take(UniverseBar.of(bar), 1);
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        take(UniverseBar.of(bar), 0);
    }

    @Override
    public void onJoin() {
        hasJoined = true;
        if (!positionsChanged) {
            mvar.onJoin(positions);
        }
    }

    @Override
    public void onDayClose(TradingDay day) {
        mvar.onDayClose();
    }

    @Override
    public void onNewRegime(int days, long bars) {
        mvar.shortenTo(bars);
        cmvar.shortenTo(bars);
        positionsChanged = true;
        followPositions();
    }

    @Override
    public void onPositions(Positions changed) {
        take(changed);
        if (hasJoined) {
            mvar.onPositions(positions);
            cmvar.onPositions(positions.amounts());
        }
    }

    @Override
    public void onRevalued(Positions changed) {
        boolean wasAimed = !positionsChanged;
        take(changed);
        if (wasAimed) {
            mvar.onPositions(positions);
        }
    }

    @Override
    public void catchUp() {
        followPositions();
        mvar.onPositions(positions);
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
        trial.copyTo(proposed.amounts());
        proposed.relist();
        mvar.onTrial(proposed);
        cmvar.onTrial(proposed.amounts());
    }

    @Override
    public void keepState(StateKeeper state) {
        Reshape reshape = Reshape.of(state, positions.amounts().length);
        hasJoined = true;
        positions.keepState(state);
        positionsChanged = state.keep(positionsChanged) || reshape.isChange();
        mvarRows.keepState(state);
        cmvarRows.keepState(state);
        mvar.keepState(state);
        cmvar.keepState(state, reshape);
        if (reshape.isChange()) {
            // The caller's thread has the time for this, and the next bar has not.
            cmvar.aim(positions.amounts());
        }
    }

    private void take(Positions changed) {
        changed.copyTo(positions.amounts());
        positions.relist();
        positionsChanged = true;
    }

    /** The universe's rows say whether a bar counts, since a warm-up's own calendar begins knowing less. */
    private void take(UniverseBar bar, int expectedRows) {
        if (!mvarRows.find(bar.number()) || !cmvarRows.find(bar.number())) {
            return;
        }
        if (mvarRows.placeBefore(expectedRows)) {
            mvar.forgetDirection();
            positionsChanged = true;
        }
        if (cmvarRows.placeBefore(expectedRows)) {
            cmvar.forgetDirection();
            positionsChanged = true;
        }
        mvar.setStale(hasJoined && money.hasUnvalued());
        followPositions();
        if (cmvarRows.advance()) {
            cmvar.onBar();
        }
        if (mvarRows.advance()) {
            mvar.onBar(positions, bar.minuteOfDay());
        } else {
            mvar.onOvernightBar(positions, bar.minuteOfDay());
        }
    }

    /** Unless a limit is watching, it waits for the bar, so that many changes of sign cost one pass over the window. */
    private void followPositions() {
        if (positionsChanged) {
            positionsChanged = false;
            mvar.aim(positions);
            cmvar.aim(positions.amounts());
        }
    }
}
