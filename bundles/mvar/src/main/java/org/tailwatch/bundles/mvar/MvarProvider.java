package org.tailwatch.bundles.mvar;

import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.models.numerics.DecayingMeans;

/** Gives each book its MVaR, and its CMVaR given the market and each sector. */
@Component(immediate = true, property = "name=mvar")
public final class MvarProvider implements AnalyticProvider {
    private static final String ALPHA = "mvar.alpha";
    private static final String WINDOW = "mvar.window";
    private static final String MODEL = "mvar.model";
    private static final String CONDITIONAL_ALPHA = "cmvar.alpha";
    private static final String ADAPTIVE = "adaptive";
    private static final int MAX_WINDOW_BARS = 1_000_000;
    private static final int MAX_WINDOW_CELLS = 50_000_000;

    /** A tail costs about this many doubles for each bar of the window. */
    private static final int CELLS_PER_TAIL = 6;

    @Override
    public String name() {
        return "mvar";
    }

    @Override
    public Set<String> keys() {
        return Set.of(ALPHA, WINDOW, MODEL, CONDITIONAL_ALPHA);
    }

    @Override
    public Analytic create(AnalyticContext context) {
        int cellsPerBar = 3 * context.priceSymbols().size()
                + CELLS_PER_TAIL * (context.sectors().size() + 4);
        int maxWindow = Math.min(MAX_WINDOW_BARS, MAX_WINDOW_CELLS / cellsPerBar);
        return new MvarAnalytic(
                context,
                context.integer(WINDOW, DecayingMeans.READY_COUNT, maxWindow).orElse(4_000),
                context.number(ALPHA, 0, 1).orElse(0.01),
                context.number(CONDITIONAL_ALPHA, 0, 1).orElse(0.05),
                context.choice(MODEL, List.of(ADAPTIVE, "historical"))
                        .orElse(ADAPTIVE)
                        .equals(ADAPTIVE));
    }
}
