package org.tailwatch.models.mvar;

import org.tailwatch.models.contract.BookChildren;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.HeldAmounts;
import org.tailwatch.models.numerics.Holdings;

/** A book's positions, real or proposed, with those of its children. It refers to them and copies none. */
public final class Portfolio {
    private static final HeldAmounts[] NO_CHILDREN = {};

    private final Holdings positions;

    @Cold
    private HeldAmounts[] children = NO_CHILDREN;

    @Cold
    private final Holdings tradingChild;

    private int tradingIndex = BookChildren.NO_CHILD;

    public Portfolio(double[] firstPositions) {
        this(firstPositions, 0);
    }

    private Portfolio(double[] firstPositions, int childWidth) {
        positions = new Holdings(firstPositions);
        tradingChild = new Holdings(new double[childWidth]);
    }

    /** One that can {@linkplain #takeChildrenOf take the children} of real ones. */
    public static Portfolio forTrials(int width) {
        return new Portfolio(new double[width], width);
    }

    public Holdings positions() {
        return positions;
    }

    public void setChildren(HeldAmounts[] newChildren) {
        children = newChildren;
    }

    /** Once it has a real portfolio's positions after an order, gives all of that order to the child that it comes through. */
    public void takeChildrenOf(Portfolio real, int child) {
        children = real.children;
        tradingIndex = child < children.length ? child : BookChildren.NO_CHILD;
        if (tradingIndex != BookChildren.NO_CHILD) {
            double[] amounts = tradingChild.amounts();
            for (int i = 0; i < amounts.length; i++) {
                double sum = children[child].amounts()[i]
                        + (positions.amounts()[i] - real.positions.amounts()[i]);
                // Rounding must not leave a crumb of a position that the order closes.
                amounts[i] = Math.abs(sum) > 1e-9 * Math.abs(children[child].amounts()[i]) ? sum : 0;
            }
            tradingChild.relist();
        }
    }

    public int childCount() {
        return children.length;
    }

    HeldAmounts child(int index) {
        return index == tradingIndex ? tradingChild : children[index];
    }
}
