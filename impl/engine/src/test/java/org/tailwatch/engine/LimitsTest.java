package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.SignalSource;

class LimitsTest extends EngineFixture {
    private static final String[] LIMIT = {"limit.x.metric=metric", "limit.x.warn=80", "limit.x.breach=100"};

    private double metric;
    private ValueStatus metricStatus = ValueStatus.OK;
    private boolean jumps;
    private int bars;

    /** A host's own analytic, which shows what the test tells it to. */
    @BeforeEach
    void install() {
        engine.addAnalytic(provider("mine", context -> {
            Column column = context.column("metric");
            SignalSource jump = context.signal(Signal.MULTI_JUMP, "book");
            return new Analytic() {
                @Override
                public void onBar(BarReturns bar) {
                    column.set(metric, metricStatus);
                    if (jumps) {
                        jump.raise(bar.endTimeMs(), 1, "");
                    }
                }

                @Override
                public void onOvernightBar(BarReturns bar) {
                    column.clear(ValueStatus.NOT_APPLICABLE);
                }
            };
        }));
    }

    @Test
    void eachChangeOfStateIsSignalledOnceAndTheEdgeDoesNotChatter() {
        openWithFirstBar(LIMIT);
        assertThat(states(50, 80, 79, 81, 73, 100, 99, 101, 91, 89, 71, 120, 10))
                .isEqualTo("OWWWWBBBBWOBO");
        assertThat(kinds())
                .containsExactly(
                        "limit_warn", "limit_breach", "limit_warn", "limit_clear", "limit_breach", "limit_clear");
        assertThat(signals.get(4)).isEqualTo("limit_breach x 120.0 metric is at 120% of the breach level");
        assertThat(readings.get(0).value("limit_x_use")).isEqualTo(0.5);
    }

    @Test
    void aLimitCanBeOnFallingValues() {
        openWithFirstBar("limit.x.metric=metric", "limit.x.side=below", "limit.x.warn=-80", "limit.x.breach=-100");
        assertThat(states(50, -80, -75, -110, -95, 0)).isEqualTo("OWWBBO");
        assertThat(readings.get(3).value("limit_x_use")).isCloseTo(1.1, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"WARMING_UP", "STALE", "FAILED", "IMPLAUSIBLE", "ZERO_VARIANCE"})
    void anUnreliableMetricMakesItsLimitUnknownAndNeverFine(String status) {
        openWithFirstBar(LIMIT);
        states(10);
        metricStatus = ValueStatus.valueOf(status);
        assertThat(states(10, 10)).isEqualTo("UU");
        assertThat(readings.get(2).status("limit_x_use")).isEqualTo(ValueStatus.UNKNOWN);
        assertThat(book.check("A", 1).state()).isEqualTo(LimitState.UNKNOWN);
        metricStatus = ValueStatus.OK;
        assertThat(states(10)).isEqualTo("O");
        assertThat(kinds()).containsExactly("data_quality", "limit_clear");
    }

    @Test
    void aNewBooksWarmUpIsUnknownButSilentAndANightChangesNothing() {
        metricStatus = ValueStatus.WARMING_UP;
        openWithFirstBar(LIMIT);
        assertThat(states(0)).isEqualTo("U");
        metricStatus = ValueStatus.OK;
        states(200);
        assertThat(at("2025-01-07T09:35Z", 3, 3).value("limit_x_state")).isEqualTo(2);
        assertThat(book.check("A", 1).state()).isEqualTo(LimitState.BREACH);
        assertThat(kinds()).containsExactly("limit_breach");
    }

    @Test
    void tighteningALimitNeverClearsItNotEvenOvernight() {
        openWithFirstBar(LIMIT);
        assertThat(states(100, 95)).isEqualTo("BB");
        book.setLimits(config(LIMIT[0], LIMIT[1], "limit.x.breach=99"));
        Seen morning = at("2025-01-07T09:35Z", 3, 3);
        assertThat(morning.value("limit_x_state")).isEqualTo(2);
        assertThat(morning.value("limit_x_use")).isCloseTo(95.0 / 99, within(1e-12));
        assertThat(kinds()).containsExactly("limit_breach");
    }

    @Test
    void aBreachThatHistoryEndsInIsSignalledOnTheFirstLiveBar() {
        open(LIMIT);
        metric = 200;
        IntStream.range(0, 3).forEach(bar -> book.loadHistory(nextBar(1, 1)));
        assertThat(states(200, 200)).isEqualTo("BB");
        assertThat(kinds()).containsExactly("limit_breach");
    }

    @Test
    void aLimitTightensFromTheBarOfAMultiJumpForItsSetTime() {
        openWithFirstBar(
                "limit.x.metric=metric", "limit.x.breach=100", "limit.x.tighten=0.5", "limit.x.tighten.for=PT15M");
        assertThat(states(60)).isEqualTo("O");
        jumps = true;
        assertThat(states(60)).isEqualTo("B");
        jumps = false;
        assertThat(states(60, 60, 60)).isEqualTo("BBO");
        assertThat(signals.get(1)).endsWith("120% of the breach level, tightened after a multi-jump");
    }

    @Test
    void newLimitsTakeEffectAtTheNextBarAndAMistakeKeepsTheOld() {
        openWithFirstBar(LIMIT);
        states(100, 95);
        book.setLimits(config(LIMIT[0], LIMIT[1], LIMIT[2], "limit.y.metric=gross_exposure", "limit.y.breach=1e9"));
        assertThat(states(95)).isEqualTo("B");
        assertThatThrownBy(() -> book.setLimits(config("limit.x.metric=metrc", LIMIT[2])))
                .hasMessageContaining("did you mean 'metric'?");
        assertThat(states(95)).isEqualTo("B");
        book.setLimits(config(LIMIT[0], LIMIT[1], "limit.x.breach=101"));
        assertThat(states(95)).isEqualTo("W");
        book.setLimits(config());
        assertThat(states(95)).isEqualTo("U");
        assertThat(kinds()).containsExactly("limit_breach", "limit_warn", "limit_clear");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            limit.x.braech=1         | did you mean 'limit.x.breach'?
            limit.x=1                | unknown key
            limit.x.warn=101         | set limit.x.side=below
            limit.x.breach           | limit.x.breach is missing
            limit.x.metric           | limit.x.metric is missing
            limit.x.tighten=2        | from 0.01 to 1.0
            limit.x.tighten.for=1h   | ISO-8601
            """)
    void aMistakeInALimitIsNamed(String key, String cause) {
        assertThatThrownBy(() -> open(LIMIT[0], LIMIT[1], LIMIT[2], key)).hasMessageContaining(cause);
    }

    @Test
    void aCheckNamesTheWorstLimitAndChangesNothing() {
        openWithFirstBar(LIMIT[0], LIMIT[1], LIMIT[2], "limit.gross.metric=gross_exposure", "limit.gross.breach=4e6");
        states(85);
        assertThat(describe(book.check("A", 1e6))).isEqualTo("ACCEPTED WARN x 0.85");
        assertThat(describe(book.check("A", -6e6))).isEqualTo("ACCEPTED BREACH gross 1.5");
        assertThat(describe(book.check("C", 1))).isEqualTo("UNKNOWN_SYMBOL UNKNOWN  -1.0");
        assertThat(book.check("A", Double.NaN).status()).isEqualTo(PositionStatus.INVALID_AMOUNT);
        states(85);
        assertThat(readings.get(1).value("gross_exposure")).isEqualTo(2e6);
        assertThat(kinds()).containsExactly("limit_warn");
    }

    @Test
    void positionsAndChecksCrossTheRingInOrderWithBars() {
        RingBook ring = engine.openRing(config("limit.gross.metric=gross_exposure", "limit.gross.breach=4e6"));
        ring.offer(nextBar(1, 1));
        assertThat(ring.setPosition("B", -2e6)).isEqualTo(PositionStatus.ACCEPTED);
        assertThat(ring.setPosition("C", 1)).isEqualTo(PositionStatus.UNKNOWN_SYMBOL);
        assertThat(ring.setPosition("B", Double.POSITIVE_INFINITY)).isEqualTo(PositionStatus.INVALID_AMOUNT);
        ring.offerCheck(77, "B", -1e6);
        ring.offer(nextBar(2, 2));
        List<String> heard = new ArrayList<>();
        ReadingListener listener = new ReadingListener() {
            @Override
            public void onReading(Reading reading) {
                heard.add(reading.valueOr("net_exposure", 0) + " " + reading.limitState("gross"));
            }

            @Override
            public void onCheck(TradeCheck check) {
                heard.add(check.requestId() + " " + describe(check));
            }

            @Override
            public void onSignal(Signal signal) {}
        };
        while (heard.size() < 3) {
            engine.poll(listener, 1);
        }
        assertThat(heard).containsExactly("2000000.0 OK", "77 ACCEPTED BREACH gross 1.0", "-1000000.0 OK");
    }

    @Test
    void anAnalyticInstalledLaterHearsOfThePositionsNowHeld() {
        openWithFirstBar();
        book.setPosition("A", 5);
        List<Double> heard = new ArrayList<>();
        engine.addAnalytic(provider("late", context -> new Analytic() {
            @Override
            public void onBar(BarReturns bar) {}

            @Override
            public void onPositions(Positions positions) {
                heard.add(positions.amount(0));
            }
        }));
        states(1);
        assertThat(heard).containsExactly(5.0);
    }

    private void openWithFirstBar(String... keys) {
        open(keys);
        next(1, 1);
    }

    /** The first letter of the limit's state after each value. */
    private String states(double... values) {
        StringBuilder letters = new StringBuilder();
        for (double value : values) {
            metric = value;
            bars++;
            Reading reading = book.onBar(nextBar(1 + bars, 1 + bars), this);
            onReading(reading);
            letters.append(reading.limitState("x").name().charAt(0));
        }
        return letters.toString();
    }

    private List<String> kinds() {
        return signals.stream()
                .map(signal -> signal.substring(0, signal.indexOf(' ')))
                .toList();
    }

    private static String describe(TradeCheck check) {
        return check.status() + " " + check.state() + " " + check.limit() + " " + (float) check.useOr(-1);
    }
}
