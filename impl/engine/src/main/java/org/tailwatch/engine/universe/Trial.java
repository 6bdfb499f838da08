package org.tailwatch.engine.universe;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.analytic.Contributions;
import org.tailwatch.engine.analytic.PositionTable;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.limits.Gauges;
import org.tailwatch.engine.limits.Occasion;
import org.tailwatch.engine.money.Exposures;
import org.tailwatch.engine.money.Stakes;
import org.tailwatch.engine.orders.Basket;
import org.tailwatch.engine.orders.Reach;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.prices.Valuation;
import org.tailwatch.models.contract.BookChildren;

/** Tries orders on one book at a time. It writes into the book's own frame, and at its {@link #end} puts everything back. */
final class Trial {

    private static final int NO_ORDER = -1;

    private final UniverseCore core;
    private final Valuation prices;
    private final Stakes proposed;
    private final double[] risks;
    private final PositionTable positions;
    private final Reach reach;
    private final Gauges probe = new Gauges();
    private final double[] extras = new double[probe.values.length];
    private final IntPredicate isWithinBook = this::isWithinBook;

    private @Nullable ScopeSetup current;
    private Occasion occasion = new Occasion();

    private double[] savedShares;

    Trial(UniverseCore core, int width) {
        this.core = core;
        prices = core.market().returns.valuation();
        proposed = Stakes.none(width);
        risks = new double[width];
        positions = new PositionTable(risks);
        reach = new Reach(width, core.sectors(), core.market().orders.capacityLegs());
        // It grows only for a book with very many children.
        savedShares = new double[2 * (width + core.sectors().length) + 1_024];
    }

    /**
     * Begins, and returns when the limits are judged.
     *
     * @param child the one that the order comes through; null in the order's own book
     */
    Occasion begin(Scope book, @Nullable Scope child, long timeMs) {
        ScopeSetup setup = book.setup();
        current = setup;
        book.setTradingChild(
                child == null ? BookChildren.NO_CHILD : setup.children().indexOf(child));
        for (Cell cell : setup.barCells()) {
            cell.save();
        }
        double[] shares = setup.bar().shares().amounts();
        savedShares = savedShares.length < shares.length ? new double[2 * shares.length] : savedShares;
        System.arraycopy(shares, 0, savedShares, 0, shares.length);
        Contributions contributions = setup.contributions();
        if (contributions != null) {
            contributions.beginTrial();
        }
        occasion = book.occasionAt(timeMs);
        book.publishDay(occasion);
        core.market().orders.collect(isWithinBook, occasion.timeMs(), reach);
        return occasion;
    }

    /** Reads the gauges after a share of an order, with the open orders on each one's worst side. */
    void measure(Basket order, double share, Gauges gauges) {
        ScopeSetup setup = setup();
        Watched watched = setup.watched();
        propose(order, share);
        publishExposures();
        for (RunningAnalytic analytic : watched.analytics) {
            analytic.onTrial(positions);
        }
        read(gauges);
        System.arraycopy(gauges.values, 0, gauges.valuesAlone, 0, watched.kinds.length);
        Arrays.fill(gauges.canRise, 0, watched.kinds.length, false);
        if (!reach.isEmpty()) {
            if (watched.has(Watched.Kind.EXPOSURE)) {
                widenExposures(Exposures.Bound.UPPER, gauges);
                widenExposures(Exposures.Bound.LOWER, gauges);
            }
            addOpenOrders(Watched.Kind.CONVEX, gauges);
            addOpenOrders(Watched.Kind.OTHER, gauges);
        }
        if (share > 0) {
            doubtWhatIsUnmeasured(order, gauges);
        }
    }

    /**
     * Marks the gauges that the order raises for some set of fills. What it does to a variance is linear in the positions, so
     * the corners that {@link #addOpenOrders} tries decide that. The other exposures' worst sides are exact.
     */
    void findRises(Basket order, double share, Gauges gauges) {
        Watched watched = setup().watched();
        for (int corner = NO_ORDER; corner < reach.orderCount() && watched.has(Watched.Kind.CONVEX); corner++) {
            propose(order, 0);
            probe(Watched.Kind.CONVEX, corner);
            System.arraycopy(probe.values, 0, extras, 0, watched.kinds.length);
            propose(order, share);
            probe(Watched.Kind.CONVEX, corner);
            for (int gauge = 0; gauge < watched.kinds.length; gauge++) {
                gauges.canRise[gauge] |=
                        watched.kinds[gauge] == Watched.Kind.CONVEX && probe.values[gauge] > extras[gauge];
            }
        }
        propose(order, share);
        double grossRise = setup().scope()
                .ledger()
                .exposures()
                .largestRiseOfGross(setup().scope().positions().total(), proposed, reach.rises(), reach.falls());
        for (int gauge = 0; gauge < watched.kinds.length; gauge++) {
            gauges.canRise[gauge] |= grossRise > 0
                    && watched.columns[gauge] == setup().bar().shape().parts().statusCell();
        }
    }

    /** One analytic's column after a share of an order, whatever is open; NaN if there is no number. */
    double figure(String column, Basket order, double share) {
        Frame frame = setup().bar();
        RunningAnalytic owner = setup().ownerOf(frame.find(column));
        if (owner != null) {
            propose(order, share);
            owner.onTrial(positions);
        }
        return frame.valueOr(column, Double.NaN);
    }

    void end() {
        ScopeSetup setup = setup();
        Contributions contributions = setup.contributions();
        if (contributions != null) {
            contributions.endTrial();
        }
        double[] shares = setup.bar().shares().amounts();
        System.arraycopy(savedShares, 0, shares, 0, shares.length);
        for (Cell cell : setup.barCells()) {
            cell.restore();
        }
        setup.scope().setTradingChild(BookChildren.NO_CHILD);
        current = null;
    }

    private ScopeSetup setup() {
        return requireNonNull(current);
    }

    private boolean isWithinBook(int bookId) {
        Scope book = core.setups().inForce().scope(bookId);
        while (book != null && book != setup().scope()) {
            book = book.setup().parent();
        }
        return book != null;
    }

    private void propose(Basket order, double share) {
        proposed.copyFrom(setup().scope().positions().total());
        System.arraycopy(setup().scope().holdings().amounts(), 0, risks, 0, risks.length);
        for (int leg = 0; leg < order.legCount() && share > 0; leg++) {
            int i = order.instrument(leg);
            double size = share * order.sizeAtLastBar(leg, prices);
            proposed.change(i, order.isQuantity(leg) ? 0 : size, order.isQuantity(leg) ? size : 0);
            risks[i] = proposed.risk(i, prices);
        }
        positions.holdings().set(risks);
    }

    private void publishExposures() {
        setup().scope().ledger().exposures().publish(setup().bar().shares().amounts(), core.sectors(), proposed);
    }

    private void read(Gauges gauges) {
        ScopeSetup setup = setup();
        Contributions contributions = setup.contributions();
        if (contributions != null && setup.watched().needsContributions) {
            double[] shares = setup.bar().shares().amounts();
            contributions.fill(
                    shares,
                    setup.bar().shape().parts().numberCount(),
                    positions.holdings(),
                    core.sectors(),
                    setup.childHoldings());
            int tradingChild = setup.scope().tradingChild();
            if (tradingChild != BookChildren.NO_CHILD) {
                shares[shares.length - setup.children().size() + tradingChild] +=
                        contributions.shareOfChange(setup.scope().holdings(), positions.holdings());
            }
        }
        setup.limits().read(setup.bar(), occasion, gauges);
    }

    private void widenExposures(Exposures.Bound bound, Gauges gauges) {
        publishExposures();
        setup().scope()
                .ledger()
                .exposures()
                .widen(setup().bar().shares().amounts(), reach.rises(), reach.falls(), bound);
        setup().limits().read(setup().bar(), occasion, probe);
        Watched.Kind[] kinds = setup().watched().kinds;
        for (int gauge = 0; gauge < kinds.length; gauge++) {
            if (kinds[gauge] == Watched.Kind.EXPOSURE) {
                gauges.values[gauge] = Math.max(gauges.values[gauge], probe.values[gauge]);
            }
        }
    }

    /**
     * Trying every set of orders that could be filled would take too long, so each is tried alone and the rises are added
     * up. For a convex figure each is first stretched to the size of all together, and its rise shrunk again. By Jensen's
     * inequality no mix of fills can then be worse than the sum.
     */
    private void addOpenOrders(Watched.Kind kind, Gauges gauges) {
        Watched watched = setup().watched();
        if (!watched.has(kind)) {
            return;
        }
        Arrays.fill(extras, 0, watched.kinds.length, 0);

        for (int order = 0; order < reach.orderCount(); order++) {
            double stretch = probe(kind, order);
            for (int gauge = 0; gauge < watched.kinds.length; gauge++) {
                extras[gauge] += Math.max(0, probe.values[gauge] - gauges.values[gauge]) / stretch;
            }
        }
        for (int gauge = 0; gauge < watched.kinds.length; gauge++) {
            gauges.values[gauge] += watched.kinds[gauge] == kind ? extras[gauge] : 0;
        }
    }

    /** Reads one kind of gauge with an open order added to the proposed positions, and returns how far it was stretched. */
    private double probe(Watched.Kind kind, int order) {
        System.arraycopy(risks, 0, positions.holdings().amounts(), 0, risks.length);
        double stretch = 1;
        if (order != NO_ORDER) {
            stretch = kind == Watched.Kind.CONVEX ? reach.stretchOf(order) : 1;
            reach.addTo(positions.holdings().amounts(), order, stretch);
        }
        positions.holdings().relist();
        for (RunningAnalytic analytic : setup().watched().analytics) {
            if (Watched.kindOf(analytic) == kind) {
                analytic.onTrial(positions);
            }
        }
        read(probe);
        return stretch;
    }

    /** The models leave out what they cannot measure, which is right for a small holding, and would pass any order in it. */
    private void doubtWhatIsUnmeasured(Basket order, Gauges gauges) {
        Watched watched = setup().watched();
        boolean areValued = true;
        boolean areLive = true;
        for (int leg = 0; leg < order.legCount(); leg++) {
            int i = order.instrument(leg);
            if (leavesPosition(order, leg) && (prices.isOld(i) || !prices.isValued(i))) {
                areValued &= prices.isValued(i) || proposed.quantity(i) == 0;
                areLive = false;
            }
        }
        for (int gauge = 0; gauge < watched.kinds.length; gauge++) {
            gauges.areSound[gauge] &= watched.kinds[gauge] == Watched.Kind.EXPOSURE ? areValued : areLive;
        }
        for (RunningAnalytic analytic : watched.analytics) {
            boolean canMeasure = true;
            for (int leg = 0; leg < order.legCount(); leg++) {
                canMeasure &= !leavesPosition(order, leg) || analytic.canMeasure(order.instrument(leg));
            }
            for (int gauge = 0; gauge < watched.kinds.length && !canMeasure; gauge++) {
                gauges.areSound[gauge] &= watched.owners[gauge] != analytic;
            }
        }
    }

    private boolean leavesPosition(Basket order, int leg) {
        return order.size(leg) != 0 && proposed.holds(order.instrument(leg));
    }
}
