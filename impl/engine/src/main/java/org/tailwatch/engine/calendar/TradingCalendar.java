package org.tailwatch.engine.calendar;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.engine.config.DaySpec;
import org.tailwatch.engine.config.Hours;

/**
 * Decides each bar's trading day. A stamp is first {@linkplain #check checked}, which changes nothing that lasts, and
 * then {@linkplain #advance taken}, so that the old day can be closed in between.
 */
public final class TradingCalendar implements TradingDay {
    public static final int STATE_VERSION = 2;

    private static final long MINUTE_MS = 60_000;
    private static final long HOUR_MS = 60 * MINUTE_MS;
    private static final long DAY_MS = 24 * HOUR_MS;

    // Stamps a day apart can be an hour closer, across a daylight-saving change.
    private static final long DAILY_FROM_MS = DAY_MS - HOUR_MS;
    private static final int LARGEST_OFFSET_SECONDS = 18 * 3600;
    private static final int GAPS_TO_JUDGE_FEED = 20;
    private static final long NO_BAR = Long.MIN_VALUE;

    private final @Nullable ZoneOffsets zone;
    private final RunningMode gaps = new RunningMode(false);
    private final UsualDayLength usual = new UsualDayLength();
    private final StrandedNights nights = new StrandedNights();
    private DaySpec spec;

    private long checkedTimeMs;
    private int checkedOffsetSeconds;
    private int checkedEpochDay;
    private boolean checkedIsDaily;
    private boolean checkedEndsDay;
    private long checkedLengthMs;
    private int checkedClockDay;
    private boolean checkedIsBeforeDawn;
    private Session checkedSession = Session.OPEN;

    private long endTimeMs = NO_BAR;
    private int offsetSeconds;
    private int epochDay;
    private boolean daily;
    private boolean overnight;
    private boolean dayOpen;
    private double spanBars;
    private int returnCount;
    private long setBackMs;
    private int minuteOfWeek;

    // The day that the clock alone gives the last bar, and whether that bar began before this day's dawn.
    private int clockDay;
    private boolean isBeforeDawn;

    public TradingCalendar(DaySpec spec) {
        this.spec = spec;
        ZoneId zoneId = spec.zone();
        zone = zoneId == null ? null : new ZoneOffsets(zoneId);
    }

    public static boolean isInRange(long timeMs, int offsetSeconds) {
        return timeMs >= ZoneOffsets.EARLIEST_MS
                && timeMs <= ZoneOffsets.LATEST_MS
                && Math.abs((long) offsetSeconds) <= LARGEST_OFFSET_SECONDS;
    }

    /** Takes new hours or holidays. The zone and the length of a bar stay. */
    public void follow(DaySpec next) {
        spec = next;
    }

    /** For a stamp that is in range, and that {@link BarOrder} has let through. Even one that it refuses can be taken. */
    public BarStatus check(long timeMs, int stampOffsetSeconds) {
        checkedTimeMs = timeMs;
        checkedOffsetSeconds = offsetSecondsAt(timeMs, stampOffsetSeconds);
        checkedIsDaily = barMs() == 0 ? isWholeDaysAfterLastBar(timeMs) : barMs() >= DAILY_FROM_MS;
        if (checkedIsDaily) {
            checkedEpochDay = (int) Math.floorDiv(timeMs + checkedOffsetSeconds * 1000L, DAY_MS);
            checkedClockDay = checkedEpochDay;
            checkedIsBeforeDawn = false;
            checkedEndsDay = true;
            checkedSession = Session.on(spec.hours(), checkedEpochDay);
        } else {
            // One gap may be a night, so an inferred length counts only once it has been seen twice.
            checkedLengthMs = spec.barMs() > 0 || gaps.modeCount() > 1 ? barMs() : 1;
            long beginMs = timeMs - checkedLengthMs;
            placeInDay(beginMs + offsetSecondsAt(beginMs, stampOffsetSeconds) * 1000L);
        }
        return checkedSession == Session.CLOSED ? BarStatus.OUTSIDE_HOURS : BarStatus.ACCEPTED;
    }

    /** Whether the checked bar belongs to another day than the open one. */
    public boolean checkedBarLeavesDay() {
        boolean disownsNight = epochDay > clockDay && checkedEpochDay < epochDay;
        return dayOpen && (checkedEpochDay > epochDay || checkedIsDaily || checkedTimeMs < endTimeMs || disownsNight);
    }

    /** Takes the checked bar. */
    public void advance() {
        daily = checkedIsDaily;
        setBackMs = checkedTimeMs < endTimeMs ? endTimeMs - checkedTimeMs : 0;
        if (endTimeMs == NO_BAR) {
            overnight = true;
        } else if (setBackMs > 0) {
            overnight = !daily;
            spanBars = 1;
        } else {
            long gapMs = checkedTimeMs - endTimeMs;
            overnight = !dayOpen && !daily && gapMs != barMs();
            gaps.add(gapMs);
            spanBars = daily || gapMs <= barMs() ? 1 : (double) gapMs / barMs();
        }
        boolean isMorning = Math.floorMod(checkedTimeMs + checkedOffsetSeconds * 1000L, DAY_MS) <= DAY_MS / 2;
        if (isBeforeDawn && !checkedIsBeforeDawn && isMorning && !daily) {
            nights.note(clockDay, checkedClockDay);
        }
        if (!checkedIsBeforeDawn) {
            nights.forget(checkedClockDay);
        }
        clockDay = checkedClockDay;
        isBeforeDawn = checkedIsBeforeDawn;
        if (!dayOpen) {
            dayOpen = true;
            epochDay = checkedEpochDay;
            returnCount = 0;
        }
        if (!overnight) {
            returnCount++;
        }
        endTimeMs = checkedTimeMs;
        offsetSeconds = checkedOffsetSeconds;
        minuteOfWeek = findMinuteOfWeek();
    }

    /** Nothing was trading on the bar just taken, so it counts toward no estimate. */
    public void markIdle() {
        returnCount -= overnight ? 0 : 1;
        overnight = true;
    }

    /** Whether the bar just taken is known to be its day's last. */
    public boolean barEndsDay() {
        return checkedEndsDay;
    }

    /** Closes the open day, whose facts stay readable until the next bar is taken. */
    public void closeDay() {
        dayOpen = false;
        if (returnCount > 0) {
            long declaredMs = 0;
            for (Hours.Span span : spec.hours().spansOn(epochDay)) {
                declaredMs += span.lengthMs();
            }
            usual.add(returnCount, declaredMs);
        }
    }

    /** How far the bar just taken lies before the last one, whose date was mistyped; as a rule 0. */
    public long setBackMs() {
        return setBackMs;
    }

    public boolean isDayOpen() {
        return dayOpen;
    }

    /** Whether the last bar's returns are left out of intraday estimates; true for the first bar too. */
    public boolean isOvernight() {
        return overnight;
    }

    public boolean isDaily() {
        return daily;
    }

    /** How many bar lengths lie between the last two stamps. */
    public double spanBars() {
        return spanBars;
    }

    public int minuteOfDay() {
        return daily ? 0 : (int) (Math.floorMod(endTimeMs + offsetSeconds * 1000L, DAY_MS) / MINUTE_MS);
    }

    /** Of the bar's last instant, from midnight before Monday. A daily bar has the first minute of its day. */
    public int minuteOfWeek() {
        return minuteOfWeek;
    }

    private int findMinuteOfWeek() {
        long localMs = daily ? epochDay * DAY_MS : endTimeMs - 1 + offsetSeconds * 1000L;
        return (int) (Hours.weekday((int) Math.floorDiv(localMs, DAY_MS)) * DAY_MS / MINUTE_MS
                + Math.floorMod(localMs, DAY_MS) / MINUTE_MS);
    }

    public int offsetSeconds() {
        return offsetSeconds;
    }

    /** The book's offset at a time, or the fallback if it has no zone. */
    public int offsetSecondsAt(long timeMs, int fallbackSeconds) {
        return zone == null ? fallbackSeconds : zone.offsetSeconds(timeMs);
    }

    /** The feed's most common gap if it contradicts the stated bar length, or else 0. */
    public long contradictingGapMs() {
        boolean agrees = spec.barMs() >= DAILY_FROM_MS ? gaps.mode() >= DAILY_FROM_MS : gaps.mode() == barMs();
        return agrees || gaps.modeCount() < GAPS_TO_JUDGE_FEED ? 0 : gaps.mode();
    }

    @Override
    public int epochDay() {
        return epochDay;
    }

    @Override
    public long endTimeMs() {
        return endTimeMs;
    }

    @Override
    public int returnCount() {
        return returnCount;
    }

    @Override
    public int usualReturnCount() {
        return usual.returnCount();
    }

    public void keepState(StateKeeper state) {
        gaps.keepState(state);
        usual.keepState(state);
        endTimeMs = state.keep(endTimeMs);
        offsetSeconds = state.keep(offsetSeconds);
        epochDay = state.keep(epochDay);
        daily = state.keep(daily);
        overnight = state.keep(overnight);
        dayOpen = state.keep(dayOpen);
        spanBars = state.keep(spanBars);
        returnCount = state.keep(returnCount);
        if (state.version() > 1) {
            nights.keepState(state);
            clockDay = state.keep(clockDay);
            isBeforeDawn = state.keep(isBeforeDawn);
        } else {
            clockDay = epochDay;
        }
    }

    /** The trading day by the clock alone, for a bar that would begin at this time. */
    public int dayAt(long timeMs) {
        return (int) Math.floorDiv(localMs(timeMs) - spec.rollMs(), DAY_MS) + (spec.rollMs() >= DAY_MS / 2 ? 1 : 0);
    }

    DaySpec spec() {
        return spec;
    }

    long localMs(long timeMs) {
        return timeMs + offsetSecondsAt(timeMs, offsetSeconds) * 1000L;
    }

    boolean hasHoursAt(long timeMs) {
        return spec.closeMs() != DaySpec.NO_CLOSE || spec.hours().spansOn(dayAt(timeMs)).length > 0;
    }

    /** For a time that {@link #hasHoursAt}. */
    boolean isOpenAt(long timeMs) {
        if (spec.closeMs() == DaySpec.NO_CLOSE) {
            return Session.at(spec.hours(), localMs(timeMs), 1) == Session.OPEN;
        }
        long inDayMs = Math.floorMod(localMs(timeMs) - spec.rollMs(), DAY_MS);
        return inDayMs >= spec.openMs()
                && inDayMs < spec.closeMs()
                && spec.hours().isUsualDay(dayAt(timeMs));
    }

    /** The stated length of a bar, or else the most common gap so far. */
    long barMs() {
        return spec.barMs() > 0 ? spec.barMs() : gaps.mode();
    }

    /** For the instruments that are on no venue. Only in daily bars does a weekend say anything before it has been learned. */
    Session checkedSession() {
        return checkedIsDaily && checkedSession == Session.LIKELY_CLOSED ? checkedSession : Session.OPEN;
    }

    /** For one exchange, whose zone is the universe's if it has none. */
    Session checkedSession(Hours hours, @Nullable ZoneOffsets ownZone) {
        if (checkedIsDaily) {
            return Session.on(hours, checkedEpochDay);
        }
        long beginMs = checkedTimeMs - checkedLengthMs;
        return Session.at(
                hours,
                beginMs + (ownZone == null ? checkedOffsetSeconds : ownZone.offsetSeconds(beginMs)) * 1000L,
                checkedLengthMs);
    }

    private void placeInDay(long localBeginMs) {
        long rolledDay = Math.floorDiv(localBeginMs - spec.rollMs(), DAY_MS);
        long beginInDayMs = localBeginMs - spec.rollMs() - rolledDay * DAY_MS;
        // A day that rolls in the afternoon is named for the date on which most of it falls.
        checkedClockDay = (int) rolledDay + (spec.rollMs() >= DAY_MS / 2 ? 1 : 0);
        checkedIsBeforeDawn = localBeginMs < checkedClockDay * DAY_MS + Hours.DAWN_MS;
        checkedEpochDay = checkedIsBeforeDawn ? nights.ownerOf(checkedClockDay) : checkedClockDay;
        Hours hours = spec.hours();
        Hours.Span[] spans = hours.spansOn(checkedClockDay);
        long closeMs = spans.length == 0 ? spec.closeMs() : 0;
        for (Hours.Span span : spans) {
            closeMs = Math.max(closeMs, Math.floorMod(span.endMs() - spec.rollMs() - 1, DAY_MS) + 1);
        }
        checkedEndsDay = beginInDayMs + checkedLengthMs >= closeMs;
        if (spans.length == 0) {
            boolean isOutside = beginInDayMs + checkedLengthMs <= spec.openMs() || beginInDayMs >= closeMs;
            checkedSession = isOutside ? Session.CLOSED : Session.on(hours, checkedEpochDay);
            return;
        }
        checkedSession = Session.at(hours, localBeginMs, checkedLengthMs);
        boolean closesAfterDawn =
                rolledDay * DAY_MS + spec.rollMs() + closeMs > checkedClockDay * DAY_MS + Hours.DAWN_MS;
        while (checkedIsBeforeDawn && closesAfterDawn && hasEvening(spans) && !hours.isUsualDay(checkedEpochDay)) {
            checkedEpochDay++;
        }
    }

    /** Whether the trading day opens with a stretch of the evening before, which is over by dawn. */
    private boolean hasEvening(Hours.Span[] spans) {
        for (Hours.Span span : spans) {
            if (spec.rollMs() >= DAY_MS / 2
                    && span.startMs() >= spec.rollMs()
                    && span.endMs() <= DAY_MS + Hours.DAWN_MS) {
                return true;
            }
        }
        return false;
    }

    private boolean isWholeDaysAfterLastBar(long timeMs) {
        return endTimeMs != NO_BAR
                && timeMs - endTimeMs >= DAILY_FROM_MS
                && (timeMs - endTimeMs + HOUR_MS) % DAY_MS <= 2 * HOUR_MS;
    }
}
