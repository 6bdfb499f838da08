package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.Book;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.ValueStatus;

/** Each test sets a universe that changes beside one that does not, or beside one that was always as it ends up. */
class ChangingInstrumentsTest extends Desk {
    // These pool no instruments, so a change of the others must leave them as they are.
    private static final String HISTORICAL = "mvar.model=historical";
    private static final String ROBUST = "har.model=robust";
    private static final String STUDENT = "var.model=t";
    private static final String[] HELD = {"position.A=3e6", "position.B=-1e6", "position.D=2e6"};

    @ParameterizedTest
    @ValueSource(ints = {0, -7})
    void aNewcomerWithPastPricesIsAsIfItHadAlwaysBeenThere(int shift) {
        int at = WARM_BARS + shift;
        DirectUniverse changing = engine.openDirectUniverse(market("changing", HISTORICAL, ROBUST, STUDENT));
        DirectUniverse always = engine.openDirectUniverse(
                market("always", HISTORICAL, ROBUST, STUDENT, "symbols=A,B,C,D,E,F,NEW", "sector.y=D,E,F,NEW"));
        List<Book> books = List.of(changing.openBook(keys("book", HELD)), always.openBook(keys("twin", HELD)));
        warm(0, at, changing, always);
        changing.add(
                "NEW",
                "y",
                IntStream.range(0, at).mapToLong(Desk::timeOf).toArray(),
                IntStream.range(0, at).mapToDouble(bar -> price("NEW", bar)).toArray());
        assertThat(changing.priceSymbols()).isEqualTo(SYMBOLS);
        books.forEach(book -> book.setPosition("NEW", -2e6));
        days.clear();
        for (int bar = at; bar < at + 2 * BARS_PER_DAY; bar++) {
            feed(bar, bar + 1, changing, always);
            assertSame("changing", "always", "(har|rv|return|selfexciting|stale).*|multijump_critical", 1e-9);
            assertSame("book", "twin", "(?!mvar_group).*", 1e-9);
        }
        assertThat(status("changing", "har22_NEW")).isEqualTo(ValueStatus.OK);
    }

    @Test
    void thePooledFitOutlastsAChangeAndSoonServesANewcomer() {
        int at = 40 * BARS_PER_DAY + 20;
        DirectUniverse bare = engine.openDirectUniverse(market("bare", "analytics=har"));
        DirectUniverse past = engine.openDirectUniverse(market("past", "analytics=har"));
        DirectUniverse always = engine.openDirectUniverse(
                market("always", "analytics=har", "symbols=A,B,D,E,F,NEW", "sector.x=A,B", "sector.y=D,E,F,NEW"));
        warm(0, at, bare, past, always);
        bare.add("NEW", "y");
        past.retire("C");
        past.add(
                "NEW",
                "y",
                IntStream.range(0, at).mapToLong(Desk::timeOf).toArray(),
                IntStream.range(0, at).mapToDouble(bar -> price("NEW", bar)).toArray());
        for (int bar = at; bar < at + 5 * BARS_PER_DAY; bar++) {
            feed(bar, bar + 1, bare, past, always);
            assertSame("past", "always", "har.*", 0.1);
        }
        assertThat(status("bare", "har22_NEW")).isEqualTo(ValueStatus.OK);
        assertThat(value("bare", "har_NEW")).isCloseTo(value("always", "har_NEW"), withinPercentage(40));
    }

    @Test
    void theDaysValueAtRiskTakesANewcomersPastAndOutlastsARetirement() {
        String[] held = {
            "position.A=3e6", "position.NEW=2e6", "var.scenario.day=2025-02-03", "var.scenario.shock=C:-9%, NEW:-1%"
        };
        DirectUniverse changing = engine.openDirectUniverse(market("changing", "analytics=var"));
        DirectUniverse always = engine.openDirectUniverse(market("always", "analytics=var", "symbols=A,B,C,D,E,F,NEW"));
        always.openBook(keys("twin", held));
        warm(0, WARM_BARS, changing, always);
        changing.add(
                "NEW",
                "",
                IntStream.range(0, WARM_BARS).mapToLong(Desk::timeOf).toArray(),
                IntStream.range(0, WARM_BARS)
                        .mapToDouble(bar -> price("NEW", bar))
                        .toArray());
        changing.openBook(keys("book", held));
        changing.retire("C");
        feed(WARM_BARS, WARM_BARS + BARS_PER_DAY, changing, always);

        assertSame("book", "twin", "scenario_loss_.*", 1e-9);
        assertSame("book", "twin", "(var|es|es975)_day", 0.1);
    }

    @Test
    void aNewcomerWithoutPricesCostsTheOthersNothingAndIsNotShownAsSafe() {
        DirectUniverse changing = engine.openDirectUniverse(market("changing", HISTORICAL));
        DirectUniverse fixed = engine.openDirectUniverse(market("fixed", HISTORICAL));
        changing.openBook(keys("book", HELD));
        fixed.openBook(keys("twin", HELD));
        warm(0, WARM_BARS, changing, fixed);
        changing.add("NEW", "z");
        changing.openBook(keys("newcomer", "position.NEW=1e6", "mvar.window=2400"));
        feed(WARM_BARS, WARM_BARS + 2 * BARS_PER_DAY, changing, fixed);
        assertSame("fixed", "changing", "(har|rv|return|selfexciting|fit_age).*", 1e-9);
        // A new sector has the groups measured again, from the start of the window.
        assertSame("twin", "book", "(?!mvar_group).*", 1e-9);
        assertSame("twin", "book", "mvar_group_(projection|next_cutoff)", 1e-3);
        assertThat(status("changing", "har_NEW")).isEqualTo(ValueStatus.WARMING_UP);
        assertThat(status("newcomer", "var_day")).isNotEqualTo(ValueStatus.OK);
        assertThat(status("newcomer", "reallocate_gain_bp")).isNotEqualTo(ValueStatus.OK);

        // Its deviation is of its own returns, and not of a window that is mostly from before it.
        int last = WARM_BARS + 2 * BARS_PER_DAY - 1;
        double[] returns = IntStream.range(WARM_BARS + 1, last)
                .filter(bar -> bar % BARS_PER_DAY != 0)
                .mapToDouble(bar -> logReturn("NEW", bar))
                .toArray();
        assertThat(value("newcomer", "mvar_projection"))
                .isCloseTo(-logReturn("NEW", last) / Math.sqrt(StatUtils.variance(returns)), withinPercentage(1e-7));
    }

    @Test
    void theAdviceOnANewcomerDoesNotCountTheDaysBeforeItAsCalm() {
        DirectUniverse changing = engine.openDirectUniverse(market("changing", HISTORICAL));
        DirectUniverse always = engine.openDirectUniverse(market("always", HISTORICAL, "symbols=A,B,C,D,E,F,NEW"));
        warm(0, WARM_BARS, changing, always);
        changing.add("NEW", "");
        changing.openBook(keys("book", "position.NEW=1e6"));
        changing.openBook(keys("old", "position.A=1e6"));
        always.openBook(keys("twin", "position.NEW=1e6"));
        always.openBook(keys("old twin", "position.A=1e6"));
        feed(WARM_BARS, WARM_BARS + 7 * BARS_PER_DAY, changing, always);

        // The gain is in proportion to the variance, of which seven days among zeros would give an eighth. Each
        // universe has effects of its own, which cancel in a ratio of its books.
        String gain = "reallocate_gain_bp";
        assertThat(value("book", gain) / value("old", gain))
                .isCloseTo(value("twin", gain) / value("old twin", gain), withinPercentage(50));
    }

    @Test
    void afterARetirementItIsAsIfTheInstrumentHadNeverBeenThere() {
        DirectUniverse changing = engine.openDirectUniverse(market("changing", HISTORICAL, ROBUST, STUDENT));
        DirectUniverse never = engine.openDirectUniverse(
                market("never", HISTORICAL, ROBUST, STUDENT, "symbols=A,B,D,E,F", "sector.x=A,B"));
        changing.openBook(keys("book", HELD));
        never.openBook(keys("twin", HELD));
        warm(0, WARM_BARS, changing, never);
        changing.retire("C");
        feed(WARM_BARS, WARM_BARS + 2 * BARS_PER_DAY, changing, never);
        assertThat(changing.columns()).isEqualTo(never.columns());
        assertSame("changing", "never", "(har|rv|return|selfexciting|stale).*|multijump_critical", 1e-9);
        // The effects of a multi-jump were estimated with the instrument, and stand until the next fit.
        assertSame("book", "twin", "(?!reallocate).*", 1e-9);
        assertThat(status("changing", "multijump_statistic")).isEqualTo(ValueStatus.OK);
    }

    @Test
    void aPositionThatIsClosedAndRetiredAtOnceLeavesTheTail() {
        DirectUniverse changing = engine.openDirectUniverse(market("changing", HISTORICAL, STUDENT));
        Book book = changing.openBook(keys("book", "position.A=3e6", "position.C=1e6", "position.D=2e6"));
        changing.openBook(keys("twin", "position.A=3e6", "position.D=2e6"));
        warm(0, WARM_BARS, changing);
        book.setPosition("C", 0);
        changing.retire("C");
        feed(WARM_BARS, WARM_BARS + 1, changing);
        assertSame(
                "book", "twin", "(c?mvar_(?!cutoff$|score|exceeded|group)|dependence|contribution|reallocate).*", 1e-9);
    }

    @Test
    void afterAMoveItIsAsIfTheInstrumentHadAlwaysBeenInThatSector() {
        DirectUniverse changing = engine.openDirectUniverse(market("changing", ROBUST, STUDENT));
        DirectUniverse always =
                engine.openDirectUniverse(market("always", ROBUST, STUDENT, "sector.x=A,C", "sector.y=D,E,F,B"));
        changing.openBook(keys("book", HELD));
        always.openBook(keys("twin", HELD));
        warm(0, WARM_BARS, changing, always);
        changing.move("B", "y");
        for (int bar = WARM_BARS; bar < WARM_BARS + 2 * BARS_PER_DAY; bar++) {
            feed(bar, bar + 1, changing, always);
            assertSame("changing", "always", ".*", 1e-9);
            assertSame("book", "twin", "(?!mvar_group).*", 1e-9);
        }
        assertSame("book", "twin", "mvar_group_projection", 1e-3);
    }

    @Test
    void aRenamedInstrumentKeepsEveryBitItsPositionsAndItsLimits() {
        String[] keys = {
            "position.A=3e6",
            "position.D=2e6",
            "limit.a.metric=contribution_A",
            "limit.a.breach=1",
            "limit.h.metric=har_A",
            "limit.h.breach=1"
        };
        DirectUniverse changing = engine.openDirectUniverse(market("changing"));
        DirectUniverse fixed = engine.openDirectUniverse(market("fixed"));
        Book book = changing.openBook(keys("book", keys));
        fixed.openBook(keys("twin", keys));
        warm(0, WARM_BARS, changing, fixed);
        changing.rename("A", "ALPHA");
        formerSymbols.put("ALPHA", "A");
        feed(WARM_BARS, WARM_BARS + 2 * BARS_PER_DAY, changing, fixed);
        assertSame("book", "twin", "(?!.*_ALPHA).*", 0);
        assertThat(value("changing", "har22_ALPHA")).isEqualTo(value("fixed", "har22_A"));
        assertThat(book.position("ALPHA")).isEqualTo(3e6);
        assertThat(book.setPosition("A", 1)).isEqualTo(PositionStatus.UNKNOWN_SYMBOL);
        assertThat(value("book", "limit_a_state")).isEqualTo(2);
    }

    @Test
    void aUniverseCanGrowFromOneInstrumentAndShrinkBack() {
        DirectUniverse universe = engine.openDirectUniverse(
                market("market", "symbols=A", "market", "sector.x", "sector.y", "multijump.bandwidth"));
        universe.openBook(keys("book", "position.A=1e6"));
        warm(0, 30 * BARS_PER_DAY, universe);
        double before = value("book", "var_day");
        universe.add("B", "");
        feed(30 * BARS_PER_DAY, 40 * BARS_PER_DAY, universe);
        assertThat(status("market", "multijump_statistic")).isEqualTo(ValueStatus.OK);
        universe.retire("B");
        feed(40 * BARS_PER_DAY, 42 * BARS_PER_DAY, universe);
        assertThat(status("market", "multijump_statistic")).isEqualTo(ValueStatus.NOT_APPLICABLE);
        assertThat(status("market", "selfexciting_intensity")).isEqualTo(ValueStatus.OK);
        assertThat(value("book", "var_day")).isBetween(before / 3, before * 3);
    }
}
