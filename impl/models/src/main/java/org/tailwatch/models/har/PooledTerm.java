package org.tailwatch.models.har;

import java.util.List;

/**
 * The regressors of the pooled model, each with the slopes for 1, 5 and 22 days that a fit starts from. A level is a log
 * variance less its own slow mean. The order matters: first what is fixed for a day, then what every bar moves, then the gap.
 */
enum PooledTerm {
    CONSTANT(Scope.UNIVERSE, 0, 0.08, 0.16),
    /** Decaying means of {@link #DAY}, up to the day before it. */
    FAST_MEAN(Scope.SERIES, 0.22, 0.15, 0.10),
    MIDDLE_MEAN(Scope.SERIES, 0.14, 0.16, 0.18),
    SLOW_MEAN(Scope.SERIES, 0.11, 0.15, 0.20),
    /** The level of a decaying mean of realized variance, which keeps the jumps. */
    SQUARES_MEAN(Scope.SERIES, 0, 0, 0),
    UNIVERSE_SLOW_MEAN(Scope.UNIVERSE, -0.08, -0.05, 0),
    /** The level of the last day, as measured by absolute returns. */
    DAY(Scope.SERIES, 0.20, 0.15, 0.08),
    /** The same for its last third. */
    LATE(Scope.SERIES, 0.06, 0.03, 0.02),
    /** The last day's return, in deviations. */
    MOVE(Scope.SERIES, 0, 0, 0),
    MOVE_SIZE(Scope.SERIES, 0, 0, 0),
    SECTOR_DAY(Scope.SERIES, 0.03, 0.02, 0.01),
    UNIVERSE_DAY(Scope.UNIVERSE, 0.15, 0.10, 0.06),
    UNIVERSE_MOVE(Scope.UNIVERSE, -0.07, -0.05, -0.03),
    /** ln(1 + (overnight move / deviation)²), less its usual value. */
    GAP(Scope.SERIES, 0.20, 0.08, 0.03),
    /** The square of half that log: an earnings night says more than in proportion. */
    GAP_SQUARED(Scope.SERIES, 0.20, 0.10, 0.04),
    /** 1 while the series has not opened, though others have. */
    GAP_UNKNOWN(Scope.SERIES, 0, 0, 0),
    UNIVERSE_GAP(Scope.UNIVERSE, 0.15, 0.12, 0.05),
    /** The mean overnight move in deviations, with its sign. */
    UNIVERSE_GAP_MOVE(Scope.UNIVERSE, -0.11, -0.10, -0.05);

    /** Whether each series has its own value, or all have the same. */
    enum Scope {
        SERIES,
        UNIVERSE
    }

    static final int COUNT = values().length;

    // The places of the terms that every bar moves, as constants for the compiler.
    static final int DAY_AT = DAY.at;
    static final int LATE_AT = LATE.at;
    static final int MOVE_AT = MOVE.at;
    static final int MOVE_SIZE_AT = MOVE_SIZE.at;
    static final int SECTOR_DAY_AT = SECTOR_DAY.at;

    static final int FIRST_OF_BAR = DAY.at;
    static final int FIRST_OF_GAP = GAP.at;

    /** Its place in a row of terms. */
    @SuppressWarnings("EnumOrdinal")
    final int at = ordinal();

    final Scope scope;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Double> priorSlopes;

    PooledTerm(Scope scope, double day, double week, double month) {
        this.scope = scope;
        priorSlopes = List.of(day, week, month);
    }

    double priorSlope(int horizonIndex) {
        return priorSlopes.get(horizonIndex);
    }
}
