package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.ReflectionSupport;
import org.tailwatch.analytics.breaks.BreaksProvider;
import org.tailwatch.analytics.har.HarProvider;
import org.tailwatch.analytics.multijump.MultiJumpProvider;
import org.tailwatch.analytics.mvar.MvarProvider;
import org.tailwatch.analytics.mvar.VarProvider;
import org.tailwatch.analytics.selfexciting.SelfExcitingProvider;
import org.tailwatch.api.Book;
import org.tailwatch.api.Columns;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.HarView;
import org.tailwatch.api.Keys;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.MvarView;
import org.tailwatch.api.Reading;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.VarView;

class TypedViewsTest extends Desk {
    private final List<String> mismatches = new ArrayList<>();
    private List<String> symbols;
    private int numbers;

    @Test
    void theViewsGiveTheNamedColumnsWhileThoseChange() {
        RingUniverse universe = engine.openRingUniverse(market("market", "analytics=mvar,var,har,multijump"));
        Book book = universe.openBook(
                keys("book", "position.A=1e6", "position.E=2e6", "limit.m.metric=var_day", "limit.m.breach=1"));
        IntStream.range(0, JUMP_BAR).forEach(bar -> universe.loadHistory(bar(bar, universe.priceSymbols())));
        List<Runnable> changes = List.of(
                () -> {},
                () -> book.setLimits(keys(
                        "book",
                        "limit.a.metric=pnl",
                        "limit.a.breach=1e9",
                        "limit.m.metric=var_day",
                        "limit.m.breach=1")),
                () -> universe.retire("B"),
                () -> book.configure(keys("book", "position.A=1e6", "position.E=2e6", "analytics=var,har")));

        for (int step = 0; step < changes.size(); step++) {
            changes.get(step).run();
            symbols = universe.priceSymbols();
            numbers = 0;
            readings.clear();
            universe.offer(bar(JUMP_BAR + step, symbols));
            while (!readings.containsKey("book")) {
                universe.poll(this, 1);
            }
            compare(engine.monitor().latestReading("book").orElseThrow());

            assertThat(mismatches).isEmpty();
            assertThat(numbers).isGreaterThan(50);
        }
        assertThat(signals).contains("market multi_jump");
    }

    @Test
    void everyColumnAndKeyHasItsConstantAndEveryConstantItsColumn() {
        DirectBook book = engine.openDirect(market("book", "mvar.model=t", "var.scenario.fall=*:-5%"));
        Set<String> columns = new HashSet<>(book.columns());
        columns.addAll(book.dayColumns());
        Set<String> named = constantsOf(Columns.class);
        named.removeAll(Set.of(Columns.PORTFOLIO, Columns.OF_SECTOR, Columns.OF_BOOK));
        BiPredicate<String, String> names =
                (constant, column) -> constant.endsWith("_") ? column.startsWith(constant) : column.equals(constant);

        assertThat(columns).allMatch(column -> named.stream().anyMatch(constant -> names.test(constant, column)));
        assertThat(named).allMatch(constant -> columns.stream().anyMatch(column -> names.test(constant, column)));
        assertThat(constantsOf(Keys.class))
                .containsAll(Stream.of(
                                new MvarProvider(),
                                new VarProvider(),
                                new HarProvider(),
                                new MultiJumpProvider(),
                                new BreaksProvider(),
                                new SelfExcitingProvider())
                        .flatMap(provider -> provider.keys().stream())
                        .toList());
    }

    @Override
    public void onReading(Reading reading) {
        compare(reading);
        super.onReading(reading);
    }

    private void compare(Reading reading) {
        Map<String, Double> viewed = new HashMap<>();
        double none = Double.NaN;
        MvarView mvar = reading.mvar();
        viewed.putAll(Map.of(
                "mvar_next_cutoff",
                mvar.nextCutoffOr(none),
                "mvar_loss",
                mvar.leastLossOr(none),
                "mvar_mean_loss",
                mvar.meanLossOr(none),
                "mvar_projection",
                mvar.projectionOr(none)));
        VarView risk = reading.valueAtRisk();
        viewed.putAll(Map.of(
                "var_day",
                risk.dayOr(none),
                "es_day",
                risk.dayShortfallOr(none),
                "var_bar",
                risk.barOr(none),
                "es_bar",
                risk.barShortfallOr(none)));
        viewed.putAll(Map.of(
                "multijump_statistic",
                reading.multiJump().statisticOr(none),
                "multijump_critical",
                reading.multiJump().criticalOr(none),
                "cmvar_plain_cutoff",
                reading.cmvar().plainCutoffOr(none),
                "har5_portfolio",
                reading.har().varianceOr(HarView.PORTFOLIO, 5, none)));
        for (int i = 0; i < symbols.size(); i++) {
            viewed.put("har_" + symbols.get(i), reading.har().varianceOr(i, 1, none));
            viewed.put("har22_" + symbols.get(i), reading.har().varianceOr(i, 22, none));
            viewed.put("contribution_" + symbols.get(i), risk.contributionOr(i, none));
        }
        for (int k = 0; k < reading.cmvar().stressCount(); k++) {
            viewed.put("cmvar_" + reading.cmvar().stress(k), reading.cmvar().cmvarOr(k, none));
            viewed.put(
                    "cmvar_cutoff_" + reading.cmvar().stress(k), reading.cmvar().cutoffOr(k, none));
        }
        for (int k = 0; k < reading.limits().count(); k++) {
            viewed.put(
                    "limit_" + reading.limits().name(k) + "_use",
                    reading.limits().useOr(k, none));
        }
        viewed.forEach((column, value) -> {
            numbers += value.isNaN() ? 0 : 1;
            expect(column, value, reading.valueOr(column, none));
        });
        expect("detected", reading.multiJump().isDetected(), reading.valueOr("multijump_detected", 0) == 1);
        expect("exceeded", mvar.isExceeded(), reading.valueOr("mvar_exceeded", 0) == 1);
        expect(
                "statuses",
                List.of(mvar.status(), risk.dayStatus(), reading.har().status(0, 7)),
                List.of(reading.status("mvar_next_cutoff"), reading.status("var_day"), ValueStatus.ABSENT));
        expect("stresses", reading.cmvar().stressCount(), reading.columns().contains("cmvar_market") ? 3 : 0);
        expect(
                "worst",
                reading.limits().worst(),
                reading.columns().contains("limit_m_use") ? LimitState.BREACH : LimitState.OK);
    }

    private void expect(String what, Object viewed, Object named) {
        if (!viewed.equals(named)) {
            mismatches.add(what + " is " + viewed + " and not " + named);
        }
    }

    private static Set<String> constantsOf(Class<?> type) {
        return Stream.of(type.getFields())
                .map(field -> (String) ReflectionSupport.tryToReadFieldValue(field, null)
                        .toOptional()
                        .orElseThrow())
                .collect(Collectors.toCollection(HashSet::new));
    }
}
