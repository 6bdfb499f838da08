package org.tailwatch.analytics.mvar;

import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.BookChildren;
import org.tailwatch.models.contract.BookMoney;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.HeldPositions;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.mvar.Portfolio;

/** What all of a book's tails need to know of it. */
final class BookView {
    private final Portfolio held;

    @Cold
    private final Tails trials;

    private final BookChildren children;
    private final BookMoney money;
    private int minuteOfDay;
    private int childCount;
    private boolean hasJoined;

    BookView(ModelContext context, Portfolio held, Tails trials) {
        this.held = held;
        this.trials = trials;
        children = context.children();
        money = context.money();
    }

    Portfolio held() {
        return held;
    }

    /** Those of the check that is under way. */
    Portfolio proposed() {
        return trials.portfolio();
    }

    int width() {
        return held.positions().amounts().length;
    }

    /** That of the latest bar. */
    int minuteOfDay() {
        return minuteOfDay;
    }

    void setMinuteOfDay(int minute) {
        minuteOfDay = minute;
    }

    /** Until then it is being warmed, and must not read what the universe and the other books are at. */
    boolean hasJoined() {
        return hasJoined;
    }

    void join() {
        hasJoined = true;
    }

    void refreshChildren() {
        if (hasJoined) {
            held.setChildren(children.childPositions());
        }
    }

    /** Whether a child has come or gone since this was last asked. */
    boolean takeChangeOfChildren() {
        refreshChildren();
        int before = childCount;
        childCount = held.childCount();
        return childCount != before;
    }

    void propose(Positions trial) {
        refreshChildren();
        copy(trial, proposed());
        proposed().takeChildrenOf(held, children.tradingChild());
    }

    void hold(Positions changed) {
        copy(changed, held);
    }

    /** A figure is stale while a position is left out for want of a price. */
    ValueStatus qualify(ValueStatus status) {
        return status.hasValue() && hasJoined && money.hasUnvalued() ? ValueStatus.STALE : status;
    }

    void keepState(StateKeeper state) {
        hasJoined = true;
        held.positions().keepState(state);
        minuteOfDay = state.keep(minuteOfDay);
        childCount = state.keep(childCount);
    }

    private static void copy(Positions from, Portfolio to) {
        to.positions().copyFrom(HeldPositions.of(from));
    }
}
