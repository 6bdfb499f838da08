package org.tailwatch.analytics.mvar;

import org.tailwatch.models.mvar.BroadProjection;
import org.tailwatch.models.mvar.GroupProjection;
import org.tailwatch.models.mvar.LiveCutoff;
import org.tailwatch.models.mvar.LiveMvar;
import org.tailwatch.models.mvar.Portfolio;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.mvar.StressedCutoffs;
import org.tailwatch.models.mvar.TailSpec;

/**
 * The models of one portfolio's three tails. Each book has its own, and the books with the same keys share another, on
 * which they try the orders that would turn a direction.
 */
record Tails(Portfolio portfolio, LiveMvar paper, LiveCutoff broad, StressedCutoffs stressed, LiveCutoff group) {

    static Tails of(MvarSpec spec, SharedScales shared, StandardisedBars.Cursor history, Portfolio portfolio) {
        TailSpec tail = spec.tail(shared.instruments().length);
        LiveCutoff broad = new LiveCutoff(
                tail,
                history,
                spec.breadth() == 1
                        ? new Projection(shared.instruments())
                        : new BroadProjection(portfolio, spec.breadth()));
        return new Tails(
                portfolio,
                new LiveMvar(tail, shared.scales(), history, new Projection(shared.instruments())),
                broad,
                new StressedCutoffs(broad, history, shared.stresses(), spec.window(), spec.conditionalAlpha()),
                new LiveCutoff(tail, history, new GroupProjection(portfolio, shared.sectors())));
    }
}
