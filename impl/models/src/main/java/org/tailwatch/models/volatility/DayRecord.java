package org.tailwatch.models.volatility;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.ProfitRow;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;

/** Gathers a universe's returns bar by bar, without allocating, into what becomes an {@link ObservedDay}. */
public final class DayRecord {
    private final ReturnRow scratch;
    private final RecentReturns marked;
    private final RecentReturns steps;
    private final double[] nights;
    private final double[] ticks;
    private final int[] absentDays;
    private final boolean[] hasTraded;
    private final boolean[] hasOpened;

    private final double[] closedNights;
    private final double[] closedTicks;
    private final int[] closedAbsentDays;

    // A bar that counts has a step even if no price came, so that the two records end alike.
    private boolean hasUnmatchedBar;

    public DayRecord(int instruments, int dayCapacityBars) {
        scratch = new ReturnRow(instruments);
        marked = new RecentReturns(instruments, 2 * dayCapacityBars + PortfolioVar.MIN_RECENT_BARS);
        steps = new RecentReturns(instruments, 2 * (dayCapacityBars + PortfolioVar.MIN_RECENT_BARS));
        nights = new double[instruments];
        ticks = new double[instruments];
        absentDays = new int[instruments];
        hasTraded = new boolean[instruments];
        hasOpened = new boolean[instruments];
        closedNights = new double[instruments];
        closedTicks = new double[instruments];
        closedAbsentDays = new int[instruments];
    }

    /** The returns within the day as the books are marked: 0 for a price that is missing, and NaN for one that is halted. */
    public RecentReturns marked() {
        return marked;
    }

    /** For each bar that counts. */
    public void addMarked(ProfitRow row) {
        for (int i = 0; i < nights.length; i++) {
            scratch.logReturns()[i] = row.withinDay().logReturns()[i];
            scratch.spanBars()[i] = row.withinDay().halted()[i] ? 0 : 1;
        }
        scratch.prepare();
        marked.add(0, 0, scratch);
        hasUnmatchedBar = true;
    }

    /** For every bar, after {@link #addMarked}. The spans are positive where a price came. */
    public void addStep(ProfitRow row, double[] spanBars) {
        boolean hasPrice = false;
        for (int i = 0; i < nights.length; i++) {
            boolean isObserved = spanBars[i] > 0 || row.overNight()[i] != 0;
            scratch.logReturns()[i] = row.withinDay().logReturns()[i] + row.overNight()[i];
            scratch.spanBars()[i] = isObserved ? 1 : 0;
            nights[i] += row.overNight()[i];
            hasTraded[i] |= isObserved;
            hasOpened[i] |= !row.closed()[i];
            hasPrice |= isObserved;
        }
        System.arraycopy(row.ticks(), 0, ticks, 0, ticks.length);
        if (hasPrice || hasUnmatchedBar) {
            scratch.prepare();
            steps.add(0, 0, scratch);
        }
        hasUnmatchedBar = false;
    }

    /** For a day that had a bar which counts. */
    public void closeDay() {
        marked.closeDay();
        steps.closeDay();
        for (int i = 0; i < nights.length; i++) {
            closedNights[i] = nights[i];
            // A single rounded return says nothing of the variance behind it.
            closedTicks[i] = marked.closedDayLength() < PortfolioVar.MIN_RECENT_BARS ? 0 : ticks[i];
            closedAbsentDays[i] = absentDays[i];
            absentDays[i] = hasTraded[i] ? 0 : absentDays[i] + (hasOpened[i] ? 1 : 0);
        }
        Arrays.fill(nights, 0);
        Arrays.fill(hasTraded, false);
        Arrays.fill(hasOpened, false);
    }

    public void copyClosedDayTo(DayRecord copy) {
        marked.copyTo(copy.marked);
        steps.copyTo(copy.steps);
        System.arraycopy(closedNights, 0, copy.closedNights, 0, nights.length);
        System.arraycopy(closedTicks, 0, copy.closedTicks, 0, nights.length);
        System.arraycopy(closedAbsentDays, 0, copy.closedAbsentDays, 0, nights.length);
    }

    /** It allocates. */
    public ObservedDay closedDay() {
        int daySteps = steps.closedDayLength();
        // What one exchange does after another has closed is in the next day's profit of the second, so it is no part
        // of one day's risk.
        // With daily bars there is nothing but other days to overlap with.
        int earlierSteps = marked.closedDayLength() == 1 ? PortfolioVar.MIN_RECENT_BARS : 0;
        return new ObservedDay(
                marked.closedDay(),
                steps.closedDayAfter(earlierSteps),
                daySteps,
                closedNights.clone(),
                closedTicks,
                closedAbsentDays);
    }

    public void keepState(StateKeeper state) {
        Reshape reshape = Reshape.of(state, nights.length);
        marked.keepState(state);
        steps.keepState(state);
        reshape.keep(state, nights);
        reshape.keep(state, ticks);
        reshape.keep(state, absentDays);
        reshape.keep(state, hasTraded);
        reshape.keep(state, hasOpened);
        reshape.keep(state, closedNights);
        reshape.keep(state, closedTicks);
        reshape.keep(state, closedAbsentDays);
    }
}
