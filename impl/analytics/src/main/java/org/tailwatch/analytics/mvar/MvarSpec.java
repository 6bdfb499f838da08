package org.tailwatch.analytics.mvar;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Keys;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.mvar.MvarModel;
import org.tailwatch.models.mvar.ParametricMvar;
import org.tailwatch.models.mvar.TailSpec;
import org.tailwatch.models.numerics.DecayingMeans;

/** A book's MVaR keys, checked. */
record MvarSpec(
        MvarModel model,
        int window,
        double alpha,
        double breadth,
        double conditionalAlpha,
        int refreshBars,
        int backtestWindow) {
    private static final int USUAL_WINDOW_BARS = 4_000;

    static final Map<String, String> DEFAULTS = Map.of(
            Keys.MVAR_ALPHA,
            "0.01",
            Keys.MVAR_WINDOW,
            String.valueOf(USUAL_WINDOW_BARS),
            Keys.MVAR_MODEL,
            "adaptive",
            Keys.MVAR_BREADTH,
            "0.5",
            Keys.MVAR_REFRESH_BARS,
            String.valueOf(ParametricMvar.REFRESH_BARS),
            Keys.CMVAR_ALPHA,
            "0.05",
            Keys.BACKTEST_WINDOW,
            "10000");

    private static final double SMALLEST_BREADTH = 0.01;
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
                        / (4 * width + CELLS_PER_TAIL * (context.sectors().size() + 4)));
        String model = context.choice(Keys.MVAR_MODEL, List.of("adaptive", "feedback", "historical", "normal", "t"))
                .orElseThrow();
        MvarSpec spec = new MvarSpec(
                MvarModel.valueOf(model.toUpperCase(Locale.ROOT)),
                context.integer(Keys.MVAR_WINDOW, DecayingMeans.READY_COUNT, Math.max(USUAL_WINDOW_BARS, maxWindow))
                        .orElseThrow(),
                context.number(Keys.MVAR_ALPHA, 0, 1).orElseThrow(),
                context.numberFrom(Keys.MVAR_BREADTH, SMALLEST_BREADTH, 1).orElseThrow(),
                context.number(Keys.CMVAR_ALPHA, 0, 1).orElseThrow(),
                context.integer(Keys.MVAR_REFRESH_BARS, 1, MAX_WINDOW_BARS).orElseThrow(),
                context.integer(Keys.BACKTEST_WINDOW, DecayingMeans.READY_COUNT, MAX_WINDOW_BARS)
                        .orElseThrow());
        if (spec.isParametric() && width > WIDEST_PARAMETRIC) {
            throw new ConfigException(
                    Keys.MVAR_MODEL,
                    model,
                    "a live book of this model takes up to " + WIDEST_PARAMETRIC + " prices, not " + width);
        }
        return spec;
    }

    /** The same text on every JVM, which a record's own does not promise. */
    String describe() {
        return String.format(
                Locale.ROOT,
                "%s %d %a %a %a %d %d",
                model.name(),
                window,
                alpha,
                breadth,
                conditionalAlpha,
                refreshBars,
                backtestWindow);
    }

    TailSpec tail(int width) {
        return new TailSpec(ruleOf(model), width, window, alpha);
    }

    /** A parametric book's broad and group tails are adaptive. */
    static TailSpec.Rule ruleOf(MvarModel model) {
        return switch (model) {
            case HISTORICAL -> TailSpec.Rule.HISTORICAL;
            case FEEDBACK -> TailSpec.Rule.FEEDBACK;
            case ADAPTIVE, NORMAL, T -> TailSpec.Rule.FITTED;
        };
    }

    boolean isParametric() {
        return model == MvarModel.NORMAL || model == MvarModel.T;
    }
}
