package org.tailwatch.analytics.mvar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.analytics.Desk;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.ValueStatus;

class WideTailsTest extends Desk {
    private static final String[] HELD = {"position.A=3e6", "position.B=-1e6", "position.D=2e6", "position.E=1e6"};
    private static final int BARS = 40 * BARS_PER_DAY + 3;

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "historical"})
    void aBreadthOfOneIsThePapersTail(String model) {
        DirectUniverse universe =
                engine.openDirectUniverse(market("market", "analytics=mvar", "mvar.breadth=1", "mvar.model=" + model));
        universe.openBook(keys("book", HELD));
        warm(0, BARS, universe);

        for (String column : List.of("projection", "cutoff", "exceeded", "next_cutoff")) {
            assertThat(value("book", "mvar_broad_" + column)).isEqualTo(value("book", "mvar_" + column));
        }
    }

    @Test
    void aPositionThatIsMostOfTheBookIsItsBroadTail() {
        DirectUniverse universe = engine.openDirectUniverse(market("market", "analytics=mvar"));
        universe.openBook(keys("book", "position.A=-9e6", "position.B=1e6", "position.D=1e6"));
        universe.openBook(keys("alone", "position.A=-1"));
        warm(0, BARS, universe);

        assertThat(value("book", "mvar_broad_next_cutoff")).isEqualTo(value("alone", "mvar_next_cutoff"));
    }

    @Test
    void aParentsGroupsAreItsChildrenAsTheyComeAndGo() {
        DirectUniverse universe = engine.openDirectUniverse(market("market", "analytics=mvar"));
        universe.openBooks(List.of(
                keys("firm"),
                keys("one", "parent=firm", "position.A=2e6", "position.D=-1e6"),
                keys("flat", "parent=firm"),
                keys("two", "parent=firm", "position.B=1e6", "position.D=1e6")));
        warm(0, BARS, universe);
        Book late = universe.openBook(keys("three", "parent=firm", "position.F=-1e4"));
        List<String> children = new ArrayList<>(List.of("one", "two", "three"));
        int allLost = 0;
        for (int bar = BARS; bar < BARS + 200; bar++) {
            if (bar == BARS + 100) {
                late.close();
                children.remove("three");
            }
            feed(bar, bar + 1, universe);
            // The projection is of log returns, which can differ in sign from a profit that is next to nothing.
            if (bar % BARS_PER_DAY != 0
                    && children.stream()
                            .allMatch(child -> Math.abs(value(child, "pnl")) > 1e-5 * value(child, "gross_exposure"))) {
                boolean isLoss = children.stream().allMatch(child -> value(child, "pnl") < 0);
                assertThat(value("firm", "mvar_group_projection") > 0)
                        .as("bar " + bar)
                        .isEqualTo(isLoss);
                allLost += isLoss ? 1 : 0;
            }
        }
        assertThat(allLost).isGreaterThan(20);
    }

    @Test
    void aBookWithNeitherChildrenNorSectorsHasNoGroups() {
        DirectUniverse universe = engine.openDirectUniverse(market("market", "analytics=mvar", "sector.x", "sector.y"));
        universe.openBook(keys("book", HELD));
        warm(0, BARS, universe);

        assertThat(status("book", "mvar_group_next_cutoff")).isEqualTo(ValueStatus.NOT_APPLICABLE);
        assertThat(status("book", "mvar_broad_next_cutoff")).isEqualTo(ValueStatus.OK);
    }

    @Test
    void aStressLossIsWhatTheBookLosesOnSuchBars() {
        DirectUniverse universe = engine.openDirectUniverse(market("market", "analytics=mvar", "cmvar.alpha=0.2"));
        universe.openBook(keys("book", HELD));
        universe.openBook(keys("short", "position.A=-6e6", "position.B=2e6", "position.D=-4e6", "position.E=-2e6"));
        universe.openBook(keys("proxy", "position.INDEX=1e6"));
        warm(0, BARS, universe);
        List<double[]> bars = new ArrayList<>();
        for (int bar = BARS; bar < WARM_BARS; bar++) {
            double forecast = value("book", "stress_loss_market");
            feed(bar, bar + 1, universe);
            if (bar % BARS_PER_DAY != 0) {
                bars.add(new double[] {value("proxy", "mvar_projection"), -value("book", "pnl") / forecast});
            }
        }
        bars.sort(Comparator.comparingDouble(bar -> -bar[0]));

        assertThat(bars.stream()
                        .limit(bars.size() / 5)
                        .mapToDouble(bar -> bar[1])
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.08));
        assertThat(value("short", "stress_loss_sector_y"))
                .isCloseTo(-2 * value("book", "stress_loss_sector_y"), withinPercentage(1e-9));
    }

    @Test
    void aPositionOfWhichNothingIsKnownHasNoStressLoss() {
        DirectUniverse universe =
                engine.openDirectUniverse(market("market", "analytics=mvar,var", "var.scenario.day=2025-01-05"));
        warm(0, BARS, universe);
        universe.add("NEW", "x");
        universe.openBook(keys("new", "position.NEW=1e6"));
        universe.openBook(keys("mixed", "position.NEW=1e6", "position.A=3e6"));
        feed(BARS, BARS + 3, universe);

        for (String column : List.of("stress_loss_market", "scenario_loss_day")) {
            assertThat(status("new", column).hasValue()).isFalse();
            assertThat(status("mixed", column)).isEqualTo(ValueStatus.PARTIAL);
        }
    }

    @Test
    void aStressOutlastsAMissingPriceAndNotAHalt() {
        DirectUniverse universe = engine.openDirectUniverse(market("market", "analytics=mvar"));
        universe.openBook(keys("book", HELD));
        warm(0, BARS, universe);
        List<ValueStatus> statuses = new ArrayList<>();
        for (int bar = BARS; bar < BARS + 22; bar++) {
            int at = bar;
            universe.onBar(
                    new Bar()
                            .set(
                                    timeOf(bar),
                                    universe.priceSymbols().stream()
                                            .mapToDouble(
                                                    symbol -> symbol.equals("INDEX") ? Double.NaN : price(symbol, at))
                                            .toArray()),
                    this);
            statuses.add(status("book", "stress_loss_market"));
        }

        assertThat(statuses).startsWith(ValueStatus.OK, ValueStatus.OK).endsWith(ValueStatus.STALE);
    }

    @Test
    void aParametricBookHasThemToo() {
        DirectUniverse universe = engine.openDirectUniverse(
                market("market", "analytics=mvar", "symbols=A,B", "sector.x=A", "sector.y=B"));
        universe.openBook(
                keys("normal", "position.A=1e6", "position.B=1e6", "mvar.model=normal", "mvar.refresh.bars=500"));
        universe.openBook(keys("adaptive", "position.A=1e6", "position.B=1e6"));
        warm(0, 600, universe);

        assertSame("normal", "adaptive", "c?mvar_(broad|group).*|stress.*", 0);
    }
}
