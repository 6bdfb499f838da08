package org.tailwatch.engine.limits;

import org.tailwatch.api.LimitState;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.config.LimitSpec;

/** Where one limit warns and breaches at a given time: its own levels, moved by a raise and tightened after a multi-jump. */
final class Levels {
    private final LimitSpec spec;
    private double raisedBy;
    private long raisedUntilMs = Long.MIN_VALUE;

    Levels(LimitSpec spec) {
        this.spec = spec;
    }

    void raise(double breach, long untilMs) {
        raisedBy = spec.sign() * breach - spec.breach();
        raisedUntilMs = untilMs;
    }

    /** A raise was granted for one level, and does not outlast it. */
    void takeOver(Levels old) {
        if (spec.breach() == old.spec.breach()) {
            raisedBy = old.raisedBy;
            raisedUntilMs = old.raisedUntilMs;
        }
    }

    long raisedUntilMs() {
        return raisedUntilMs;
    }

    boolean isRaised(Occasion at) {
        return at.timeMs < raisedUntilMs;
    }

    boolean isTightened(Occasion at) {
        return spec.tightening() > 0 && at.timeMs - spec.tighteningMs() < at.lastMultiJumpMs;
    }

    /** Hysteresis holds on to the state that the value comes from. */
    LimitState stateOf(double value, Occasion at, LimitState from) {
        double breach = inForce(spec.breach(), at);
        if (value >= (from == LimitState.BREACH ? lowered(breach, spec.hysteresis()) : breach)) {
            return LimitState.BREACH;
        }
        double warn = inForce(spec.warn(), at);
        return value >= (from == LimitState.OK ? warn : lowered(warn, spec.hysteresis()))
                ? LimitState.WARN
                : LimitState.OK;
    }

    /** The value over the breach level, written so that it also rises through 1 for a level of zero or below. */
    double useOf(double value, Occasion at) {
        double breach = inForce(spec.breach(), at);
        return 1 + (value - breach) / (breach == 0 ? 1 : Math.abs(breach));
    }

    void keepState(StateKeeper state) {
        raisedBy = state.keep(raisedBy);
        raisedUntilMs = state.keep(raisedUntilMs);
    }

    private double inForce(double level, Occasion at) {
        return lowered(level + (isRaised(at) ? raisedBy : 0), isTightened(at) ? spec.tightening() : 0);
    }

    private static double lowered(double level, double share) {
        return level * (level > 0 ? 1 - share : 1 + share);
    }
}
