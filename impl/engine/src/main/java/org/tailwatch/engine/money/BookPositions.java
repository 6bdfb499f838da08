package org.tailwatch.engine.money;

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

    private boolean followsPrices;
    private boolean hasUnvalued;

    public BookPositions(Stakes own, Valuation prices) {
        this.own = own;
        this.prices = prices;
        total = own;
        risks = new Holdings(own.risks(prices));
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
        risks.set(sum.risks(prices));
        review();
    }

    /** Adds one instrument up afresh, so that no rounding builds up and a flat parent is exactly flat. */
    public void addUp(int index) {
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
            addUp(i);
            hasMoved |= total.risk(i, prices) != risks.amounts()[i];
        }
        revalue();
        return hasMoved;
    }

    /** After a bar. It returns false if a quantity has got its first value, which to a model is a trade. */
    public boolean revalue() {
        int heldBefore = risks.count();
        for (int i = 0; i < own.width(); i++) {
            risks.amounts()[i] = total.holds(i) ? total.risk(i, prices) : 0;
        }
        risks.relist();
        review();
        return risks.count() == heldBefore;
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
        for (int i = 0; i < own.width(); i++) {
            sum += total.holds(i) ? total.profit(i, prices) : 0;
        }
        return sum;
    }

    private void review() {
        followsPrices = false;
        hasUnvalued = false;
        for (int i = 0; i < own.width(); i++) {
            boolean hasQuantity = total.quantity(i) != 0;
            followsPrices |= hasQuantity || (total.amount(i) != 0 && prices.isDifference(i));
            hasUnvalued |= hasQuantity && !prices.isValued(i);
        }
        for (BookPositions child : children) {
            followsPrices |= child.followsPrices;
        }
    }
}
