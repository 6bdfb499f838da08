package org.tailwatch.analytics.multijump;

import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Adviser;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.jumps.MultiJumpTest;

/**
 * Advises a book on new positions after a live multi-jump. The advice is kept ready beforehand: the targets are fitted
 * whenever a position changes, or the universe has a new covariance or new effects.
 */
final class Reallocation implements Model {
    private static final String TOO_EARLY = "advice needs the bars of five full days";
    private static final String TOO_COARSE =
            "advice rests on the moves within a day, and these bars are too long for that";
    private static final String COOLING_DOWN = "the last advice is more recent than reallocate.cooldown";
    private static final String TOO_LATE = "the day closed before targets for the present positions were ready";
    private static final String NOT_WORTH_IT = "the gain does not beat the cost by reallocate.threshold.bp";
    private static final String PAPERS_EFFECTS = "; the paper's effects";
    private static final String EFFECTS = "; effects ";
    private static final String OWN = "% the book's own";

    private final ReallocationSpec spec;
    private final MultiJumpWatch watch;
    private final TargetsFit targets;

    @Cold
    private final Column gainColumn;

    @Cold
    private final Column costColumn;

    @Cold
    private final Column ownShareColumn;

    private final Adviser adviser;
    private final StringBuilder detail = new StringBuilder(200);

    private boolean hasJoined;
    private boolean hasTooFewBars;
    private boolean adviceIsOwed;
    private long lastBarMs;
    private long quietUntilMs = Long.MIN_VALUE;

    Reallocation(ModelContext context, ReallocationSpec spec, MultiJumpWatch watch) {
        this.spec = spec;
        this.watch = watch;
        gainColumn = context.column(Columns.REALLOCATE_GAIN_BP);
        costColumn = context.column(Columns.REALLOCATE_COST_BP);
        ownShareColumn = context.column(Columns.REALLOCATE_OWN_SHARE);
        adviser = context.adviser();
        targets = new TargetsFit(context, spec, watch.stress().orElseThrow(), this::onTargets);
    }

    @Override
    public int stateVersion() {
        return MultiJumpProvider.STATE_VERSION;
    }

    @Override
    public void onJoin() {
        hasJoined = true;
        targets.followStress();
    }

    @Override
    public void onSharedFit() {
        targets.followStress();
    }

    /** A warm-up must not read the detector, which is of a later time. */
    @Override
    public void onBar(BarReturns bar) {
        lastBarMs = bar.endTimeMs();
        // A cool-down that began on a bar with a mistyped year must not outlast the mistake.
        quietUntilMs = quietUntilMs > lastBarMs + spec.coolDownMs() ? lastBarMs : quietUntilMs;
        if (!hasJoined || !watch.hasDetected()) {
            return;
        }
        if (!targets.hasModel() || lastBarMs < quietUntilMs) {
            adviser.decline(lastBarMs, targets.hasModel() ? COOLING_DOWN : hasTooFewBars ? TOO_COARSE : TOO_EARLY);
        } else {
            adviceIsOwed = true;
            adviser.request();
        }
    }

    /** Targets for positions that the book no longer holds would be wrong, so the advice then waits for new ones. */
    @Override
    public void advise() {
        if (!adviceIsOwed || !targets.matchesPositions()) {
            return;
        }
        adviceIsOwed = false;
        if (targets.gross() == 0) {
            adviser.decline(lastBarMs, targets.whyNone());
        } else if (!targets.isOutOfBounds() && !(targets.gainBp() - targets.costBp() > spec.thresholdBp())) {
            adviser.decline(lastBarMs, NOT_WORTH_IT);
        } else if (adviser.propose(lastBarMs, targets.targets(), targets.gainBp(), spec.costBp(), remark())) {
            quietUntilMs = lastBarMs + spec.coolDownMs();
        }
    }

    @Override
    public void onDayClose(TradingDay day) {
        hasTooFewBars = day.usualReturnCount() < MultiJumpTest.MIN_RETURNS;
        if (hasTooFewBars && !targets.hasModel()) {
            clearColumns(ValueStatus.NOT_APPLICABLE);
        }
        if (adviceIsOwed && !targets.matchesPositions()) {
            adviceIsOwed = false;
            adviser.decline(lastBarMs, TOO_LATE);
        }
    }

    @Override
    public void onPositions(Positions positions) {
        targets.setPositions(positions);
        if (targets.hasResult()) {
            publish();
        }
    }

    @Override
    public void onRevalued(Positions positions) {
        targets.revalue(positions);
    }

    /** Targets come from the fit lane, so there are none for positions that are only proposed. */
    @Override
    public void onTrial(Positions proposed) {
        clearColumns(ValueStatus.NOT_APPLICABLE);
    }

    @Override
    public void keepState(StateKeeper state) {
        hasJoined = true;
        targets.keepState(state);

        adviceIsOwed = state.keep(adviceIsOwed);
        hasTooFewBars = state.keep(hasTooFewBars);
        lastBarMs = state.keep(lastBarMs);
        quietUntilMs = state.keep(quietUntilMs);
    }

    private void onTargets() {
        publish();
        if (adviceIsOwed) {
            adviser.request();
        }
    }

    private void publish() {
        if (targets.gross() == 0) {
            clearColumns(ValueStatus.NOT_APPLICABLE);
            return;
        }
        ValueStatus status = targets.matchesPositions() ? ValueStatus.OK : ValueStatus.STALE;
        gainColumn.set(targets.gainBp(), status);
        costColumn.set(targets.costBp(), status);
        ownShareColumn.set(targets.ownShare());
    }

    private void clearColumns(ValueStatus reason) {
        gainColumn.clear(reason);
        costColumn.clear(reason);
        ownShareColumn.clear(reason);
    }

    private CharSequence remark() {
        detail.setLength(0);
        return targets.ownShare() == 0
                ? detail.append(PAPERS_EFFECTS)
                : detail.append(EFFECTS)
                        .append(Math.round(100 * targets.ownShare()))
                        .append(OWN);
    }
}
