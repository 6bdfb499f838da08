package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.Book;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.ValueStatus;

class SharedUniverseTest extends Desk {
    private static final String[] POSITIONS = {"position.A=3e6", "position.B=1e6", "position.C=-2e6", "position.E=5e5"};
    private static final String ALL = ".*";
    // A parent's groups are its children, and a single book's its sectors.
    private static final String ALL_BUT_GROUPS = "(?!mvar_group).*";

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "historical"})
    void aBookInAUniverseGivesTheBitsOfALoneBook(String model) {
        String[] everything = {
            "position.A=3e6", "position.B=1e6", "position.C=-2e6", "position.D=1e6", "position.E=5e5", "position.F=-1e6"
        };
        DirectUniverse universe = engine.openDirectUniverse(market("market", "mvar.model=" + model));
        Book shared = universe.openBook(keys("shared", everything));
        DirectBook lone = engine.openDirect(market(
                "lone",
                Stream.concat(Stream.of(everything), Stream.of("mvar.model=" + model))
                        .toArray(String[]::new)));
        warm(0, WARM_BARS, universe);
        IntStream.range(0, WARM_BARS - 1).forEach(bar -> lone.loadHistory(bar(bar, lone.priceSymbols())));
        onReading(lone.onBar(bar(WARM_BARS - 1, lone.priceSymbols()), this));
        for (int bar = WARM_BARS; bar < ALL_BARS; bar++) {
            if (bar % 40 == 0) {
                List.of(shared, lone).forEach(book -> book.setPosition("B", -book.position("B") * 1.5));
            }
            feed(bar, bar + 1, universe);
            onReading(lone.onBar(bar(bar, lone.priceSymbols()), this));
            assertSame("market", "lone", ALL, 0);
            assertSame("shared", "lone", "(?!(contribution|exposure)_INDEX).*", 0);
        }
        assertThat(signals)
                .containsOnlyOnce("market multi_jump", "lone multi_jump", "shared reallocate", "lone reallocate");
        assertThat(targets.get("shared"))
                .containsAllEntriesOf(targets.get("lone"))
                .containsEntry("INDEX", 0.0);
    }

    @Test
    void aParentAtAnyDepthEqualsASingleBookOfTheSum() {
        DirectUniverse universe = engine.openDirectUniverse(market("market"));
        universe.openBook(keys("firm"));
        universe.openBook(keys("desk", "parent=firm"));
        Book first =
                universe.openBook(keys("first", "parent=desk", "position.A=4e6", "position.C=-2e6", "position.D=1e6"));
        universe.openBook(keys("second", "parent=desk", "position.A=-1e6", "position.B=1e6"));
        universe.openBook(keys("third", "parent=firm", "position.D=-1e6", "position.E=5e5"));
        Book single = universe.openBook(keys("single", POSITIONS));
        warm(0, WARM_BARS, universe);
        for (int bar = WARM_BARS; bar < ALL_BARS; bar++) {
            if (bar % 30 == 0) {
                first.setPosition("F", 1e6 * (bar % 90 / 30 - 1));
                single.setPosition("F", first.position("F"));
            }
            feed(bar, bar + 1, universe);
            assertSame("single", "firm", ALL_BUT_GROUPS, 0);
            assertThat(value("firm", "contribution_book_desk") + value("firm", "contribution_book_third"))
                    .isCloseTo(value("firm", "var_day"), withinPercentage(1e-9));
        }
        assertThat(engine.book("firm").positions()).isEqualTo(single.positions());
    }

    @Test
    void aChildContributesItsMarginalRiskEvenWhereTheParentIsFlat() {
        DirectUniverse universe = engine.openDirectUniverse(
                market("market", "analytics=var", "multijump.bandwidth", "selfexciting.particles"));
        universe.openBooks(List.of(
                keys("hedge", "parent=firm", "position.A=-1e6"),
                keys("firm"),
                keys("long", "parent=firm", "position.A=1e6", "position.B=2e6")));
        feed(0, 20 * BARS_PER_DAY + 1, universe);

        // The covariances of B with A and with itself, by day and then overnight.
        double[] moments = new double[2];
        for (int day = 0; day < 20; day++) {
            for (int k = 0; k < 2; k++) {
                String other = k == 0 ? "A" : "B";
                double weight = Math.max(1.0 / (day + 1), 0.06);
                double today = IntStream.range(day * BARS_PER_DAY + 1, (day + 1) * BARS_PER_DAY)
                        .mapToDouble(bar -> growth("B", bar) * growth(other, bar))
                        .sum();
                moments[k] += weight * (today - moments[k]);
            }
        }
        for (int k = 0; k < 2; k++) {
            String other = k == 0 ? "A" : "B";
            moments[k] += IntStream.range(1, 20)
                            .map(day -> day * BARS_PER_DAY)
                            .mapToDouble(bar -> growth("B", bar) * growth(other, bar))
                            .sum()
                    / 20;
        }
        assertThat(value("firm", "contribution_A")).isZero();
        assertThat(value("firm", "contribution_book_hedge") / value("firm", "var_day"))
                .isNegative()
                .isCloseTo(-1e6 * moments[0] / (2e6 * moments[1]), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0, adaptive", "-7, adaptive", "3, historical"})
    void aBookOpenedLateEqualsOneThatWasAlwaysThere(int shift, String model) {
        DirectUniverse universe = engine.openDirectUniverse(market("market", "mvar.model=" + model));
        universe.openBook(keys("early", POSITIONS));
        warm(0, WARM_BARS + shift, universe);
        universe.openBook(keys("late", POSITIONS));
        days.clear();
        for (int bar = WARM_BARS + shift; bar < ALL_BARS; bar++) {
            feed(bar, bar + 1, universe);
            assertSame("late", "early", ALL, 1e-11);
        }
        assertThat(status("late", "har22_portfolio")).isEqualTo(ValueStatus.OK);
        assertThat(targets.get("late")).isEqualTo(targets.get("early"));
    }

    @Test
    void theFirstBookOfAWarmUniverseAndALateTreeAreReadyAtOnce() {
        DirectUniverse always = engine.openDirectUniverse(market("always"));
        DirectUniverse empty = engine.openDirectUniverse(market("empty"));
        always.openBook(keys("early", POSITIONS));
        warm(0, WARM_BARS, always, empty);
        empty.openBook(keys("firm"));
        empty.openBook(keys("one", "parent=firm", "position.A=3e6", "position.B=1e6"));
        empty.openBook(keys("other", "parent=firm", "position.C=-2e6", "position.E=5e5"));
        feed(WARM_BARS, WARM_BARS + 1, always, empty);
        assertSame("early", "firm", ALL_BUT_GROUPS, 1e-11);
        // The test of uniformity needs more exceedances than this sample has.
        readings.get("firm").remove("backtest_uniformity_p");
        assertThat(readings.get("firm"))
                .allSatisfy((column, figure) ->
                        assertThat(figure.status()).as(column).isNotEqualTo(ValueStatus.WARMING_UP));
    }

    @Test
    void aHistoryThatHasMovedOnStillGivesTheSameWindows() {
        DirectUniverse universe = engine.openDirectUniverse(
                market("market", "history.bars=2900", "mvar.model=historical", "var.window=2000"));
        universe.openBook(keys("early", POSITIONS));
        warm(0, ALL_BARS - 5, universe);
        universe.openBook(keys("late", POSITIONS));
        feed(ALL_BARS - 5, ALL_BARS, universe);
        assertSame("late", "early", "(c?mvar|dependence|contribution).*|var_day|es_day|pnl", 1e-9);
        assertSame("late", "early", "var_bar|har_portfolio", 0.1);
    }

    /** So many are warmed in several batches, and read ahead on each bar. */
    @Test
    void oneOfManyBooksEqualsOneThatIsAlone() {
        DirectUniverse crowded = engine.openDirectUniverse(market("crowded"));
        DirectUniverse quiet = engine.openDirectUniverse(market("quiet"));
        quiet.openBook(keys("alone", "position.A=39e5", "position.D=-1e6"));
        int bars = 12 * BARS_PER_DAY;
        warm(0, bars, crowded, quiet);
        crowded.openBooks(IntStream.range(0, 40)
                .mapToObj(k -> keys("book" + k, "position.A=" + k + "e5", "position.D=-1e6"))
                .toList());
        feed(bars, bars + 2 * BARS_PER_DAY, crowded, quiet);
        assertThat(status("book39", "var_day")).isEqualTo(ValueStatus.OK);
        assertSame("book39", "alone", ALL, 1e-11);
    }

    @Test
    void theProxyCanBeHeldAsAHedge() {
        DirectUniverse universe = engine.openDirectUniverse(market("market"));
        universe.openBook(keys("long", "position.A=1e6", "position.B=1e6"));
        universe.openBook(keys("hedged", "position.A=1e6", "position.B=1e6", "position.INDEX=-2e6"));
        warm(0, WARM_BARS, universe);
        assertThat(value("hedged", "pnl"))
                .isCloseTo(value("long", "pnl") - 2e6 * growth("INDEX", WARM_BARS - 1), withinPercentage(1e-8));
        assertThat(value("hedged", "var_day")).isLessThan(0.85 * value("long", "var_day"));
        assertThat(status("hedged", "mvar_next_cutoff")).isEqualTo(ValueStatus.OK);
    }

    @Test
    void aModelsKeyWarmsThatAnalyticAloneAgain() {
        String[] limit = {"position.A=1e6", "limit.net.metric=net_exposure", "limit.net.breach=2e6"};
        DirectUniverse universe = engine.openDirectUniverse(market("market"));
        DirectUniverse other = engine.openDirectUniverse(market("other", "har.model=parsimonious"));
        List<Book> traded = universe.openBooks(List.of(keys("changed", limit), keys("unchanged", limit)));
        other.openBook(keys("always", "position.A=1.9e6", "mvar.alpha=0.05"));
        warm(0, WARM_BARS - 50, universe, other);
        traded.forEach(book -> book.setPosition("A", 3e6));
        feed(WARM_BARS - 50, WARM_BARS - 40, universe, other);
        traded.forEach(book -> book.setPosition("A", 1.9e6));
        feed(WARM_BARS - 40, WARM_BARS, universe, other);

        traded.get(0)
                .configure(keys(
                        "changed",
                        Stream.concat(Stream.of(limit), Stream.of("mvar.alpha=0.050"))
                                .toArray(String[]::new)));
        universe.configure(market("market", "har.model=parsimonious"));
        feed(WARM_BARS, WARM_BARS + 30, universe, other);
        assertSame("changed", "always", "(mvar|backtest|har).*", 1e-11);
        assertSame("market", "other", ALL, 0);
        assertSame("changed", "unchanged", "(?!mvar|backtest).*", 0);
        // Only hysteresis holds the breach.
        assertThat(value("changed", "limit_net_state")).isEqualTo(2);
    }
}
