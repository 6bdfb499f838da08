package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.ValueStatus;

/** Hours that are declared are exact, and those that only recur are learned. */
class TradingHoursTest {
    private static final String SHANGHAI_DAY = "09:00-10:15,10:30-11:30,13:30-15:00";
    private static final String[] VENUES = {
        "venue.london.symbols=A,B", "venue.london.zone=Europe/London", "venue.london.hours=08:00-16:30",
        "venue.york.symbols=C,D", "venue.york.zone=America/New_York", "venue.york.hours=09:30-16:00"
    };

    @ParameterizedTest
    @CsvSource({
        "'09:30-12:00,13:00-16:00', 12:00, 2.5, zone=Asia/Hong_Kong",
        "'09:00-11:30,12:30-15:30', 11:30, 4, 'hours=09:00-11:30,12:30-15:30'"
    })
    void theBarAfterABreakHasItsOwnValueAtRisk(String hours, LocalTime lastBefore, double multiple, String key) {
        List<ZonedDateTime> times = Tape.barEnds(Tape.weekdays(205), "Asia/Hong_Kong", hours);
        IntPredicate isLastBefore =
                bar -> bar >= 0 && times.get(bar).toLocalTime().equals(lastBefore);
        TapeRun run = new TapeRun(
                Tape.of(times, 2, 0.4, bar -> isLastBefore.test(bar - 1) ? multiple : 1), key, "analytics=var,mvar");

        double truth = 2.326 * multiple * 1_000 * Math.sqrt(2.8);
        assertThat(run.median("var_bar", isLastBefore)).isCloseTo(truth, withinPercentage(20));
        assertThat(StatUtils.mean(run.values("var_exceeded", bar -> isLastBefore.test(bar - 1))))
                .isLessThan(0.04);
        assertThat(run.median("mvar_mean_loss", isLastBefore) / run.median("mvar_mean_loss", isLastBefore.negate()))
                .isCloseTo(multiple, withinPercentage(25));
    }

    @ParameterizedTest
    @CsvSource({
        "09:30-15:30, 71, 15, seed=1",
        "09:30-16:30, 83, 0, seed=1",
        "09:30-15:30, 71, 0, hours.from.2024-04-01=09:30-15:30"
    })
    void hoursThatChangeForGoodBecomeTheUsualOnes(String newHours, int returns, int mostShortDays, String key) {
        List<LocalDate> days = Tape.weekdays(130);
        List<ZonedDateTime> times = new ArrayList<>(Tape.barEnds(days.subList(0, 60), Tape.NEW_YORK, "09:30-16:00"));
        times.addAll(Tape.barEnds(days.subList(60, 130), Tape.NEW_YORK, newHours));
        times.removeIf(time -> time.toLocalDate().equals(days.get(110)) && time.getHour() >= 13);
        TapeRun run = new TapeRun(
                Tape.of(times, 2, 0.4, bar -> 1),
                "analytics=har",
                key,
                key.startsWith("hours") ? "hours=09:30-16:00" : "seed=1");

        assertThat(run.shortDays).hasSizeLessThanOrEqualTo(mostShortDays + 1).endsWith(days.get(110));
        assertThat(run.status("har_A", times.size() - 1)).isEqualTo(ValueStatus.OK);
        assertThat(run.value("har_A", times.size() - 1)).isCloseTo(returns * 1e-6, withinPercentage(20));
        assertThat(run.values("har_A", bar -> bar > 60 * 78)).hasSize(times.size() - 60 * 78 - 1);
    }

    @Test
    void aFridayNightIsLearnedToBelongToMonday() {
        TapeRun run = new TapeRun(shanghai(), "day.roll=20:00");

        LocalDate fourthWeek = Tape.weekdays(16).get(15);
        assertThat(run.days)
                .filteredOn(day -> !day.isBefore(fourthWeek))
                .isEqualTo(Tape.weekdays(41).subList(15, 41));
        assertThat(run.shortDays).isNotEmpty().allMatch(day -> day.isBefore(fourthWeek));
    }

    @ParameterizedTest
    @CsvSource({
        "'hours=21:00-01:00," + SHANGHAI_DAY + "', seed=1",
        "'hours=" + SHANGHAI_DAY + ",21:00-01:00', day.roll=20:00",
        "'hours=21:00-01:00," + SHANGHAI_DAY + "', week=Mon-Fri"
    })
    void aDeclaredNightOpensTheNextTradingDay(String hours, String other) {
        TapeRun run = new TapeRun(shanghai(), hours, other);

        assertThat(run.days).isEqualTo(Tape.weekdays(41).subList(1, 41));
        assertThat(run.shortDays).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "1, 0", "1, -1"})
    void weekendRowsThatRepeatThePricesAreNoDays(int names, int shiftDays) {
        Tape trading = Tape.daily(600, names);
        List<ZonedDateTime> times = new ArrayList<>();
        List<double[]> prices = new ArrayList<>();
        for (int day = 0; day < trading.size(); day++) {
            for (int repeat = 0; repeat < (day % 5 == 4 ? 3 : 1); repeat++) {
                times.add(trading.times().get(day).plusDays(repeat + shiftDays));
                prices.add(trading.prices()[day]);
            }
        }
        TapeRun run = new TapeRun(new Tape(times, prices.toArray(double[][]::new), "P1D"));

        assertThat(run.median("volatility_day", bar -> true))
                .isCloseTo(new TapeRun(trading).median("volatility_day", bar -> true), withinPercentage(3));
        assertThat(run.signals).isEmpty();
    }

    @Test
    void aMarketThatMovesAtWeekendsKeepsThoseRows() {
        Tape weekdays = Tape.daily(30, 2);
        List<ZonedDateTime> times = IntStream.range(0, 30)
                .mapToObj(weekdays.times().get(0)::plusDays)
                .toList();

        assertThat(new TapeRun(new Tape(times, weekdays.prices(), "P1D")).shortDays)
                .containsExactly(times.get(0).toLocalDate());
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void twoExchangesRaiseNoAlarmAndARealHaltStillDoes(boolean isDeclared, boolean repeatsWhileClosed) {
        int barsPerDay = 156;
        int halt = 37 * barsPerDay + 90;
        Tape tape = twoExchanges(repeatsWhileClosed).scaled(2, halt, halt + 40, Double.NaN);
        TapeRun run = new TapeRun(
                tape,
                Stream.concat(
                                Stream.of("zone=UTC", "limit.day.metric=var_day", "limit.day.breach=1e6"),
                                Stream.of(VENUES).filter(key -> isDeclared))
                        .toArray(String[]::new));

        int settled = (isDeclared ? 0 : 5) * barsPerDay;
        assertThat(run.signals)
                .filteredOn(signal -> signal.bar() >= settled)
                .containsExactly(new TapeRun.Heard(halt + 19, "data_quality", "C", 20));
        assertThat(run.values("limit_day_state", bar -> bar >= 10 * barsPerDay)).hasSize(30 * barsPerDay);
        // From close to close each pair has 180 bars' variance, of which the two pairs share 126.
        assertThat(run.median("volatility_day", bar -> bar >= 10 * barsPerDay))
                .isCloseTo(1_000 * Math.sqrt(2 * 180 * 2.8 + 126 * 3.2), withinPercentage(15));
        assertThat(StatUtils.mean(run.values("var_exceeded", bar -> bar >= 10 * barsPerDay)))
                .isLessThan(0.015);
    }

    @Test
    void aVenuesHolidayIsNoHaltAndItsPricesAreIgnored() {
        TapeRun run = new TapeRun(
                twoExchanges(false),
                Stream.concat(Stream.of("zone=UTC", "venue.york.holidays=2024-02-19"), Stream.of(VENUES))
                        .map(key -> key.replace("08:00-16:30", "08:00-21:00"))
                        .toArray(String[]::new));

        assertThat(run.signals).noneMatch(signal -> signal.subject().matches("[CD]"));
        assertThat(run.status("return_C", 30 * 156 + 100)).isEqualTo(ValueStatus.NOT_APPLICABLE);
        assertThat(run.status("return_C", 31 * 156 + 100)).isEqualTo(ValueStatus.OK);
    }

    private static Tape shanghai() {
        List<LocalDate> days = Tape.weekdays(41);
        List<ZonedDateTime> times = new ArrayList<>(Tape.barEnds(days.subList(0, 40), "Asia/Shanghai", "21:00-01:00"));
        times.addAll(Tape.barEnds(days.subList(1, 41), "Asia/Shanghai", SHANGHAI_DAY));
        Collections.sort(times);
        return Tape.of(times, 2, 0.4, bar -> 1);
    }

    /** London has the first 102 bars of each day, and New York the last 78. */
    private static Tape twoExchanges(boolean repeatsWhileClosed) {
        Tape tape = Tape.of(Tape.barEnds(Tape.weekdays(40), "UTC", "08:00-21:00"), 4, 0.4, bar -> 1);
        for (int bar = 0; bar < tape.size(); bar++) {
            for (int i = 0; i < 4; i++) {
                if (i < 2 ? bar % 156 >= 102 : bar % 156 < 78) {
                    tape.prices()[bar][i] = repeatsWhileClosed && bar > 0 ? tape.prices()[bar - 1][i] : Double.NaN;
                }
            }
        }
        return tape;
    }
}
