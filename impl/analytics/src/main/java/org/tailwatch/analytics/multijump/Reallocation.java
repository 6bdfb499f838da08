package org.tailwatch.analytics.multijump;

import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AdviceSource;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.jumps.MultiJumpTest;

/**
 * Advises a book on new positions after a live multi-jump. The advice is kept ready beforehand: the targets are fitted
 * whenever a position changes, or the universe has a new covariance or new effects.
 */
final class Reallocation implements Model {
    private static final String GROSS_FROM = "gross exposure from ";
    private static final String TO = " to ";
    private static final String AT_A_COST = " at a cost of ";
    private static final String FOR_A_GAIN = " for a gain of ";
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

    private final AdviceSource advice;
    private final StringBuilder detail = new StringBuilder(200);

    private boolean adviceIsOwed;
    private long lastBarMs;
    private long quietUntilMs = Long.MIN_VALUE;

    Reallocation(ModelContext context, ReallocationSpec spec, MultiJumpWatch watch) {
        this.spec = spec;
        this.watch = watch;
        gainColumn = context.column("reallocate_gain_bp");
        costColumn = context.column("reallocate_cost_bp");
        ownShareColumn = context.column("reallocate_own_share");
        advice = context.advice(Signal.REALLOCATE);
        targets = new TargetsFit(context, spec, watch.stress().orElseThrow(), this::onTargets);
    }

    @Override
    public int stateVersion() {
        return MultiJumpProvider.STATE_VERSION;
    }

    @Override
    public void onJoin() {
        targets.followStress();
    }

    @Override
    public void onSharedFit() {
        targets.followStress();
    }

    /** There is no model before it has joined, so a warm-up never reads the detector. */
    @Override
    public void onBar(BarReturns bar) {
        lastBarMs = bar.endTimeMs();
        // A cool-down that began on a bar with a mistyped year must not outlast the mistake.
        quietUntilMs = quietUntilMs > lastBarMs + spec.coolDownMs() ? lastBarMs : quietUntilMs;
        if (targets.hasModel() && watch.hasDetected()) {
            adviceIsOwed = lastBarMs >= quietUntilMs;
            adviseIfReady();
        }
    }

    @Override
    public void onDayClose(TradingDay day) {
        if (day.usualReturnCount() < MultiJumpTest.MIN_RETURNS && !targets.hasModel()) {
            clearColumns(ValueStatus.NOT_APPLICABLE);
        }
        adviceIsOwed = false;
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
        targets.keepState(state);

        adviceIsOwed = state.keep(adviceIsOwed);
        lastBarMs = state.keep(lastBarMs);
        quietUntilMs = state.keep(quietUntilMs);
    }

    private void onTargets() {
        publish();
        adviseIfReady();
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

    /** Targets for positions that the book no longer holds would be wrong, so the advice then waits for new ones. */
    private void adviseIfReady() {
        if (!adviceIsOwed || !targets.matchesPositions()) {
            return;
        }
        adviceIsOwed = false;
        if (targets.isOutOfBounds() || targets.gainBp() - targets.costBp() > spec.thresholdBp()) {
            quietUntilMs = lastBarMs + spec.coolDownMs();
            advice.raise(lastBarMs, targets.gainBp(), describe(), targets.targets());
        }
    }

    private CharSequence describe() {
        double perBp = targets.gross() / TargetsFit.BASIS_POINTS;
        detail.setLength(0);
        detail.append(GROSS_FROM)
                .append(Math.round(targets.gross()))
                .append(TO)
                .append(Math.round(targets.targetGross()))
                .append(AT_A_COST)
                .append(Math.round(perBp * targets.costBp()))
                .append(FOR_A_GAIN)
                .append(Math.round(perBp * targets.gainBp()));
        return targets.ownShare() == 0
                ? detail.append(PAPERS_EFFECTS)
                : detail.append(EFFECTS)
                        .append(Math.round(100 * targets.ownShare()))
                        .append(OWN);
    }
}
