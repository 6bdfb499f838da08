package org.tailwatch.analytics.mvar;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.mvar.MvarModel;
import org.tailwatch.models.mvar.ParametricMvar;
import org.tailwatch.models.numerics.DecayingMeans;

/** A book's MVaR keys, checked. */
record MvarSpec(
        MvarModel model, int window, double alpha, double conditionalAlpha, int refreshBars, int backtestWindow) {
    private static final String ALPHA = "mvar.alpha";
    private static final String WINDOW = "mvar.window";
    private static final String MODEL = "mvar.model";
    private static final String REFRESH = "mvar.refresh.bars";
    private static final String CONDITIONAL_ALPHA = "cmvar.alpha";
    private static final String BACKTEST_WINDOW = "backtest.window";

    static final Set<String> KEYS = Set.of(ALPHA, WINDOW, MODEL, REFRESH, CONDITIONAL_ALPHA, BACKTEST_WINDOW);

    private static final int MAX_WINDOW_BARS = 1_000_000;
    private static final int MAX_WINDOW_CELLS = 50_000_000;
    /** A tail costs about this many doubles for each bar of the window. */
    private static final int CELLS_PER_TAIL = 6;
    // S-GARCH fits a model for each row and column, and holds up the fit lane for a minute at this width.
    private static final int WIDEST_PARAMETRIC = 120;

    static MvarSpec parse(AnalyticContext context) {
        int width = context.priceSymbols().size();
        int maxWindow = Math.min(
                MAX_WINDOW_BARS,
                MAX_WINDOW_CELLS
                        / (3 * width + CELLS_PER_TAIL * (context.sectors().size() + 4)));
        String model = context.choice(MODEL, List.of("adaptive", "historical", "normal", "t"))
                .orElse("adaptive");
        MvarSpec spec = new MvarSpec(
                MvarModel.valueOf(model.toUpperCase(Locale.ROOT)),
                context.integer(WINDOW, DecayingMeans.READY_COUNT, maxWindow).orElse(4_000),
                context.number(ALPHA, 0, 1).orElse(0.01),
                context.number(CONDITIONAL_ALPHA, 0, 1).orElse(0.05),
                context.integer(REFRESH, 1, MAX_WINDOW_BARS).orElse(ParametricMvar.REFRESH_BARS),
                context.integer(BACKTEST_WINDOW, DecayingMeans.READY_COUNT, MAX_WINDOW_BARS)
                        .orElse(10_000));
        if (spec.isParametric() && width > WIDEST_PARAMETRIC) {
            throw new ConfigException(
                    MODEL,
                    model,
                    "a live book of this model takes up to " + WIDEST_PARAMETRIC + " prices, not " + width);
        }
        return spec;
    }

    boolean isParametric() {
        return model == MvarModel.NORMAL || model == MvarModel.T;
    }
}
