package org.tailwatch.analytics.mvar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tailwatch.analytics.Desk;
import org.tailwatch.api.Book;
import org.tailwatch.api.DirectUniverse;

class MvarTest extends Desk {
    @Test
    void theHistoricalCutoffIsAnOrderStatisticOfTheProjections() {
        DirectUniverse universe = engine.openDirectUniverse(
                market("market", "analytics=mvar", "mvar.model=historical", "mvar.window=600"));
        universe.openBook(keys("book", "position.A=1e6", "position.D=-2e6"));
        List<Double> projections = new ArrayList<>();
        for (int bar = 0; bar < 1_000; bar++) {
            feed(bar, bar + 1, universe);
            if (status("book", "mvar_projection").hasValue()) {
                projections.add(value("book", "mvar_projection"));
            }
        }
        List<Double> window = new ArrayList<>(projections.subList(projections.size() - 600, projections.size()));
        window.sort(Comparator.reverseOrder());
        assertThat(value("book", "mvar_next_cutoff")).isEqualTo(window.get(5));
    }

    @Test
    void valueAtRiskScalesWithThePositionsAndItsPartsAddUp() {
        DirectUniverse universe = engine.openDirectUniverse(market("market", "analytics=var"));
        universe.openBook(keys("book", "position.A=1e6", "position.D=-2e6"));
        universe.openBook(keys("tripled", "position.A=-3e6", "position.D=6e6"));
        universe.openBook(keys("flat"));
        warm(0, 1_000, universe);
        assertThat(value("tripled", "var_bar")).isCloseTo(3 * value("book", "var_bar"), withinPercentage(1e-9));
        assertThat(value("book", "contribution_sector_x") + value("book", "contribution_sector_y"))
                .isCloseTo(value("book", "var_day"), withinPercentage(1e-9));
        assertThat(value("book", "es_day")).isGreaterThan(value("book", "var_day"));
        assertThat(value("flat", "var_day")).isZero();
    }

    @Test
    void aCheckGivesTheFiguresOfTheTradeAndChangesNothing() {
        String[] keys = {"position.A=1e6", "limit.d.metric=contribution_D", "limit.d.breach=1e4"};
        DirectUniverse universe = engine.openDirectUniverse(market("market", "analytics=var"));
        Book checked = universe.openBook(keys("checked", keys));
        Book traded = universe.openBook(keys("traded", keys));
        universe.openBook(keys("untouched", keys));
        warm(0, 1_000, universe);
        double use = universe.check(checked, "D", 2e6).useOr(Double.NaN);
        traded.setPosition("D", 2e6);
        assertThat(use)
                .isGreaterThan(1)
                .isCloseTo(universe.check(traded, "D", 0).useOr(Double.NaN), withinPercentage(1e-9));
        feed(1_000, 1_001, universe);
        assertSame("checked", "untouched", ".*", 0);
    }

    @Test
    void aParametricBookRunsInAUniverseAndAfterAChangeOfInstruments() {
        DirectUniverse universe =
                engine.openDirectUniverse(market("market", "analytics=mvar", "symbols=A,B", "sector.x", "sector.y"));
        universe.openBook(keys("book", "position.A=1e6", "mvar.model=normal", "mvar.refresh.bars=200"));
        warm(0, 500, universe);
        universe.retire("B");
        feed(500, 501, universe);
        // One normal return falls 2.326 deviations once in a hundred.
        assertThat(value("book", "mvar_next_cutoff")).isCloseTo(2.326, within(0.01));
    }
}
