package org.tailwatch.engine.money;

import java.util.Arrays;
import org.tailwatch.engine.prices.Valuation;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.numerics.Holdings;

/** What a book holds: its own stakes plus its children's, and the same as the models take them at the last prices. */
public final class BookPositions {
    private static final BookPositions[] NO_CHILDREN = {};

    private final Valuation prices;
    private final Stakes own;
    private final Holdings risks;
    private Stakes total;

    @Cold
    private BookPositions[] children = NO_CHILDREN;

    // The instruments in which it has a stake. A quantity with no price yet is among them, and not among the risks.
    private final int[] staked;
    private int stakedCount;
    private boolean followsPrices;
    private boolean hasUnvalued;

    public BookPositions(Stakes own, Valuation prices) {
        this.own = own;
        this.prices = prices;
        total = own;
        staked = new int[own.width()];
        risks = new Holdings(own.risks(prices));
        listStakes();
        review();
    }

    public Stakes own() {
        return own;
    }

    public Stakes total() {
        return total;
    }

    public Holdings risks() {
        return risks;
    }

    /** Whether it or a child holds anything but plain amounts, and so has to be valued again after each bar. */
    public boolean followsPrices() {
        return followsPrices;
    }

    public boolean hasUnvalued() {
        return hasUnvalued;
    }

    /** Takes room for the sum, which a book with no children does not need. {@link #recount} has to follow. */
    public void setChildren(BookPositions[] newChildren, Stakes room) {
        children = newChildren;
        total = children.length == 0 ? own : room;
    }

    /** Before the book has joined its universe: what it will hold once its children are counted. */
    public void expect(Stakes sum) {
        total = sum;
        listStakes();
        risks.set(sum.risks(prices));
        review();
    }

    /** After one instrument's position has changed, here or in a descendant. */
    public void addUp(int index) {
        sum(index);
        if ((Arrays.binarySearch(staked, 0, stakedCount, index) >= 0) != total.holds(index)) {
            listStakes();
            risks.set(index, total.risk(index, prices));
        }
    }

    /** It adds up afresh, so that no rounding builds up and a flat parent is exactly flat. */
    private void sum(int index) {
        double amount = own.amount(index);
        double quantity = own.quantity(index);
        for (BookPositions child : children) {
            amount += child.total.amount(index);
            quantity += child.total.quantity(index);
        }
        total.set(index, amount, quantity);
    }

    /** After a trade of its own or of a descendant. */
    public void onTrade(int index) {
        addUp(index);
        risks.set(index, total.risk(index, prices));
        review();
    }

    /** After its children have changed. It returns whether the models' positions have moved. */
    public boolean recount() {
        boolean hasMoved = false;
        for (int i = 0; i < own.width(); i++) {
            sum(i);
            double risk = total.holds(i) ? total.risk(i, prices) : 0;
            hasMoved |= risk != risks.amounts()[i];
            risks.amounts()[i] = risk;
        }
        risks.relist();
        listStakes();
        review();
        return hasMoved;
    }

    /** After a bar. It returns false if a quantity has got its first value, which to a model is a trade. */
    public boolean revalue() {
        boolean holdsTheSame = true;
        for (int k = 0; k < stakedCount; k++) {
            int i = staked[k];
            double risk = total.risk(i, prices);
            holdsTheSame &= (risk == 0) == (risks.amounts()[i] == 0);
            risks.set(i, risk);
        }
        review();
        return holdsTheSame;
    }

    /** Whether the latest bar has left a quantity with no value, before the positions are valued again. */
    boolean isStillUnvalued() {
        if (hasUnvalued) {
            review();
        }
        return hasUnvalued;
    }

    /** What the latest bar made, before the positions are valued again. */
    double barProfit() {
        if (!followsPrices) {
            return risks.weigh(prices.growths());
        }
        double sum = 0;
        for (int k = 0; k < stakedCount; k++) {
            sum += total.profit(staked[k], prices);
        }
        return sum;
    }

    private void listStakes() {
        stakedCount = 0;
        for (int i = 0; i < own.width(); i++) {
            if (total.holds(i)) {
                staked[stakedCount++] = i;
            }
        }
    }

    private void review() {
        followsPrices = false;
        hasUnvalued = false;

        for (int k = 0; k < stakedCount; k++) {
            int i = staked[k];
            boolean hasQuantity = total.quantity(i) != 0;
            followsPrices |= hasQuantity || (total.amount(i) != 0 && prices.isDifference(i));
            hasUnvalued |= hasQuantity && !prices.isValued(i);
        }
        for (BookPositions child : children) {
            followsPrices |= child.followsPrices;
        }
    }
}
