package org.tailwatch.engine.calendar;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.engine.config.DaySpec;

/**
 * Decides each bar's trading day. A stamp is first {@linkplain #check checked}, which changes nothing that lasts, and
 * then {@linkplain #advance taken}, so that the old day can be closed in between.
 */
public final class TradingCalendar implements TradingDay {
    private static final long MINUTE_MS = 60_000;
    private static final long HOUR_MS = 60 * MINUTE_MS;
    private static final long DAY_MS = 24 * HOUR_MS;

    // Stamps a day apart can be an hour closer, across a daylight-saving change.
    private static final long DAILY_FROM_MS = DAY_MS - HOUR_MS;
    private static final int LARGEST_OFFSET_SECONDS = 18 * 3600;
    private static final int GAPS_TO_JUDGE_FEED = 20;
    private static final long NO_BAR = Long.MIN_VALUE;

    private final DaySpec spec;
    private final @Nullable ZoneOffsets zone;
    private final RunningMode gaps = new RunningMode(false);
    private final RunningMode returnCounts = new RunningMode(true);

    private long checkedTimeMs;
    private int checkedOffsetSeconds;
    private int checkedEpochDay;
    private boolean checkedIsDaily;
    private boolean checkedEndsDay;

    private long endTimeMs = NO_BAR;
    private int offsetSeconds;
    private int epochDay;
    private boolean daily;
    private boolean overnight;
    private boolean dayOpen;
    private double spanBars;
    private int returnCount;
    private long setBackMs;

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

    /** For a stamp that is in range, and that {@link BarOrder} has let through. */
    public BarStatus check(long timeMs, int stampOffsetSeconds) {
        checkedTimeMs = timeMs;
        checkedOffsetSeconds = offsetSecondsAt(timeMs, stampOffsetSeconds);
        checkedIsDaily = barMs() == 0 ? isWholeDaysAfterLastBar(timeMs) : barMs() >= DAILY_FROM_MS;
        if (checkedIsDaily) {
            checkedEpochDay = (int) Math.floorDiv(timeMs + checkedOffsetSeconds * 1000L, DAY_MS);
            checkedEndsDay = true;
            return BarStatus.ACCEPTED;
        }
        // One gap may be a night, so an inferred length counts only once it has been seen twice.
        long lengthMs = spec.barMs() > 0 || gaps.modeCount() > 1 ? barMs() : 1;
        long beginMs = timeMs - lengthMs;
        long sinceRollMs = beginMs + offsetSecondsAt(beginMs, stampOffsetSeconds) * 1000L - spec.rollMs();
        long rolledDay = Math.floorDiv(sinceRollMs, DAY_MS);
        long beginInDayMs = sinceRollMs - rolledDay * DAY_MS;
        if (beginInDayMs + lengthMs <= spec.openMs() || beginInDayMs >= spec.closeMs()) {
            return BarStatus.OUTSIDE_HOURS;
        }
        // A day that rolls in the afternoon is named for the date on which most of it falls.
        checkedEpochDay = (int) rolledDay + (spec.rollMs() >= DAY_MS / 2 ? 1 : 0);
        checkedEndsDay = beginInDayMs + lengthMs >= spec.closeMs();
        return BarStatus.ACCEPTED;
    }

    /** Whether the checked bar belongs to another day than the open one. */
    public boolean checkedBarLeavesDay() {
        return dayOpen && (checkedEpochDay > epochDay || checkedIsDaily || checkedTimeMs < endTimeMs);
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
    }

    /** Whether the bar just taken is known to be its day's last. */
    public boolean barEndsDay() {
        return checkedEndsDay;
    }

    /** Closes the open day, whose facts stay readable until the next bar is taken. */
    public void closeDay() {
        dayOpen = false;
        if (returnCount > 0) {
            returnCounts.add(returnCount);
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
        return (int) returnCounts.mode();
    }

    public void keepState(StateKeeper state) {
        gaps.keepState(state);
        returnCounts.keepState(state);
        endTimeMs = state.keep(endTimeMs);
        offsetSeconds = state.keep(offsetSeconds);
        epochDay = state.keep(epochDay);
        daily = state.keep(daily);
        overnight = state.keep(overnight);
        dayOpen = state.keep(dayOpen);
        spanBars = state.keep(spanBars);
        returnCount = state.keep(returnCount);
    }

    /** The stated length of a bar, or else the most common gap so far. */
    long barMs() {
        return spec.barMs() > 0 ? spec.barMs() : gaps.mode();
    }

    private boolean isWholeDaysAfterLastBar(long timeMs) {
        return endTimeMs != NO_BAR
                && timeMs - endTimeMs >= DAILY_FROM_MS
                && (timeMs - endTimeMs + HOUR_MS) % DAY_MS <= 2 * HOUR_MS;
    }
}
