package org.tailwatch.analytics.multijump;

import java.util.function.DoubleSupplier;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AdviceSource;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.allocation.Panel;
import org.tailwatch.models.jumps.MultiJumpTest;
import org.tailwatch.models.volatility.RecentReturns;

/**
 * Advises new positions after a live multi-jump. Three fits keep the advice ready beforehand: each day's covariance,
 * now and then the effects of a multi-jump, and the targets whenever either or a position changes.
 */
final class Reallocation {
    private static final String GROSS_FROM = "gross exposure from ";
    private static final String TO = " to ";
    private static final String AT_A_COST = " at a cost of ";
    private static final String FOR_A_GAIN = " for a gain of ";
    private static final String PAPERS_EFFECTS = "; the paper's effects";
    private static final String EFFECTS = "; effects ";
    private static final String OWN = "% the book's own";

    private final ReallocationSpec spec;
    private final CovarianceFit covariance;
    private final EffectsFit effects;
    private final TargetsFit targets;
    private final Column gainColumn;
    private final Column costColumn;
    private final Column ownShareColumn;
    private final AdviceSource advice;
    private final StringBuilder detail = new StringBuilder(200);
    private boolean jumpedToday;
    private boolean adviceIsOwed;
    private long lastBarMs;
    private long quietUntilMs = Long.MIN_VALUE;

    Reallocation(
            AnalyticContext context,
            ReallocationSpec spec,
            RecentReturns returns,
            double level,
            DoubleSupplier bandwidth) {
        this.spec = spec;
        Panel panel = new Panel(context.instrumentCount());
        gainColumn = context.column("reallocate_gain_bp");
        costColumn = context.column("reallocate_cost_bp");
        ownShareColumn = context.column("reallocate_own_share");
        advice = context.advice(Signal.REALLOCATE);
        targets = new TargetsFit(context, spec, this::onTargets);
        effects = new EffectsFit(context, panel, targets::setEffects);
        covariance = new CovarianceFit(context, panel, returns, level, bandwidth, effects, targets);
    }

    void onBar(long endTimeMs, boolean multiJump) {
        lastBarMs = endTimeMs;
        if (multiJump) {
            jumpedToday = true;
            adviceIsOwed = endTimeMs >= quietUntilMs && targets.hasModel();
            adviseIfReady();
        }
    }

    void onDayClose(TradingDay day) {
        if (day.usualReturnCount() < MultiJumpTest.MIN_RETURNS && !targets.hasModel()) {
            clearColumns(ValueStatus.NOT_APPLICABLE);
        } else if (day.returnCount() >= day.usualReturnCount()) {
            covariance.onFullDay(jumpedToday);
        }
        jumpedToday = false;
        adviceIsOwed = false;
    }

    void onPositions(Positions positions) {
        targets.setPositions(positions);
        if (targets.hasResult()) {
            publish();
        }
    }

    /** Targets come from the fit lane, so there are none for positions that are only proposed. */
    void onTrial() {
        clearColumns(ValueStatus.NOT_APPLICABLE);
    }

    void keepState(StateKeeper state) {
        covariance.keepState(state);
        effects.keepState(state);
        targets.keepState(state);
        jumpedToday = state.keep(jumpedToday);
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
