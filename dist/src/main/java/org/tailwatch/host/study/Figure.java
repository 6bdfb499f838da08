package org.tailwatch.host.study;

import org.tailwatch.api.Columns;

/** What {@code backtest} judges. */
enum Figure {
    MVAR("mvar_"),
    BROAD(Columns.MVAR_BROAD_PREFIX),
    GROUP(Columns.MVAR_GROUP_PREFIX),
    VAR_BAR(""),
    VAR_DAY("");

    private static final int USUAL_WINDOW_BARS = 4_000;
    private static final int USUAL_WINDOW_DAYS = 1_000;

    /** That of a projection's columns. */
    final String prefix;

    Figure(String prefix) {
        this.prefix = prefix;
    }

    boolean isInMoney() {
        return prefix.isEmpty();
    }

    /** Its analytic, whose name begins its keys too. */
    String analytic() {
        return isInMoney() ? "var" : "mvar";
    }

    int usualWindow() {
        return this == VAR_DAY ? USUAL_WINDOW_DAYS : USUAL_WINDOW_BARS;
    }

    PlainQuantiles.Centre centre() {
        return isInMoney() ? PlainQuantiles.Centre.ZERO : PlainQuantiles.Centre.MEAN;
    }
}
