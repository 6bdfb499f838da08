package org.tailwatch.engine.universe;

import java.util.Arrays;
import org.tailwatch.api.Columns;
import org.tailwatch.api.Order;
import org.tailwatch.api.Verdict;
import org.tailwatch.engine.analytic.Advice;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.limits.Gauges;
import org.tailwatch.engine.limits.LimitSet;
import org.tailwatch.engine.limits.Occasion;
import org.tailwatch.engine.orders.Basket;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.prices.Valuation;

/** Turns a model's targets into trades that a book can make: within its limits, in whole lots, and passing their own check. */
final class AdviceFitter {
    private static final String UNDER_A_LOT = "each trade would be less than a lot";
    private static final String REFUSED_BY = "the trades would not pass limit ";
    private static final String UNKNOWN_TO = "the trades cannot be judged by limit ";
    private static final String OF_BOOK = " of ";
    private static final int NO_LIMIT = -1;
    private static final int MAX_TRIMS = 32;
    private static final double NUDGE = 0.01;
    private static final double USE_TO_REACH = 0.999;

    private final UniverseCore core;
    private final Valuation prices;
    private final Trial trial;
    private final OrderChecker checker;
    private final Basket order = new Basket();
    private final Gauges gauges = new Gauges();
    // As the models take positions.
    private final double[] trades;
    private final boolean[] addsToUse;
    private final boolean[] isBeyondReach = new boolean[LimitSpec.MAX_LIMITS];

    /** Which way a trade is rounded to whole lots. */
    private enum Rounding {
        NEAREST,
        SMALLER_POSITION,
        SMALLER_TRADE
    }

    AdviceFitter(UniverseCore core, Trial trial, OrderChecker checker, int width) {
        this.core = core;
        this.trial = trial;
        this.checker = checker;
        prices = core.market().returns.valuation();
        trades = new double[width];
        addsToUse = new boolean[width];
    }

    /** Fills the advice in, or returns false and gives it the reason. */
    boolean fit(Scope book, double[] targets, Advice advice) {
        aimAt(book, targets);
        int trimmedFor = trimToLimits(book);
        if (trimmedFor == NO_LIMIT) {
            aimAt(book, targets);
        } else {
            advice.setCutFor(core.setups()
                    .inForce()
                    .pathOf(book.id())
                    .limits()
                    .get(trimmedFor)
                    .subject());
        }
        roundToLots(book, 1, trimmedFor == NO_LIMIT ? Rounding.NEAREST : Rounding.SMALLER_POSITION);
        if (orderFor(book).legCount() == 0) {
            advice.reason().append(UNDER_A_LOT);
            return false;
        }
        CheckRecord answer = checker.check(order);
        if (!answer.verdict().passes()) {
            explain(answer, advice);
            roundToLots(book, answer.allowedShare(), Rounding.SMALLER_TRADE);
            if (orderFor(book).legCount() == 0
                    || !checker.check(order).verdict().passes()) {
                return false;
            }
        }
        trial.begin(book, null, order.timeMs());
        advice.setValueAtRisk(trial.figure(Columns.VAR_DAY, order, 0), trial.figure(Columns.VAR_DAY, order, 1));
        trial.end();
        advice.setTrades(trades);
        return true;
    }

    private void aimAt(Scope book, double[] targets) {
        for (int i = 0; i < trades.length; i++) {
            trades[i] = targets[i] - book.position(i);
        }
    }

    /** Returns the last limit that it trimmed for, if the targets are then within all that a trade can move. */
    private int trimToLimits(Scope book) {
        LimitSet limits = book.setup().limits();
        Arrays.fill(isBeyondReach, false);
        Occasion at = trial.begin(book, null, Long.MIN_VALUE);
        int trimmedFor = NO_LIMIT;
        int breached = firstBreach(book, at);
        for (int round = 0; round < MAX_TRIMS && breached != NO_LIMIT; round++) {
            double use = limits.useOf(breached, gauges, at);
            double slope = findWhatAddsTo(book, breached, use, at);
            if (slope == 0 && trimmedFor == breached) {
                break;
            }
            isBeyondReach[breached] = slope == 0;
            for (int i = 0; i < trades.length && slope > 0; i++) {
                trades[i] -=
                        addsToUse[i] ? Math.min(1, (use - USE_TO_REACH) / slope) * (book.position(i) + trades[i]) : 0;
            }
            trimmedFor = slope > 0 ? breached : trimmedFor;
            breached = firstBreach(book, at);
        }
        trial.end();
        return breached == NO_LIMIT ? trimmedFor : NO_LIMIT;
    }

    private int firstBreach(Scope book, Occasion at) {
        LimitSet limits = book.setup().limits();
        trial.measure(orderFor(book), 1, gauges);
        for (int k = 0; k < limits.size(); k++) {
            if (!isBeyondReach[k] && limits.useOf(k, gauges, at) >= 1) {
                return k;
            }
        }
        return NO_LIMIT;
    }

    /** Marks the targets that raise a limit's use as they grow, and returns how fast they do so together. */
    private double findWhatAddsTo(Scope book, int limit, double use, Occasion at) {
        double slope = 0;
        boolean canMove = book.setup().watched().kinds[Gauges.PER_LIMIT * limit] != Watched.Kind.FIXED;
        for (int i = 0; i < trades.length; i++) {
            double trade = trades[i];
            double rise = 0;
            if (canMove && book.position(i) + trade != 0) {
                trades[i] += NUDGE * (book.position(i) + trade);
                trial.measure(orderFor(book), 1, gauges);
                trades[i] = trade;
                rise = book.setup().limits().useOf(limit, gauges, at) - use;
            }
            addsToUse[i] = rise > 1e-12 * use;
            slope += addsToUse[i] ? rise / NUDGE : 0;
        }
        return slope;
    }

    /** With no lot stated, a position that is held in shares trades in whole ones, and a constant amount in any. */
    private void roundToLots(Scope book, double share, Rounding rounding) {
        for (int i = 0; i < trades.length; i++) {
            double shares = core.market().returns.conventions().terms().lotOr(i, isInShares(book, i) ? 1 : 0);
            double lot = Math.abs(prices.risk(i, 0, shares));
            trades[i] *= share;
            if (lot > 0) {
                double target = book.position(i) + trades[i];
                // What is a whole number of lots but for rounding must not lose one.
                double lots = Math.rint(1e6 * trades[i] / lot) / 1e6;
                double towardNoTrade = lots < 0 ? Math.ceil(lots) : Math.floor(lots);
                double whole = switch (rounding) {
                    case NEAREST -> Math.rint(lots);
                    case SMALLER_POSITION -> target < 0 ? Math.ceil(lots) : Math.floor(lots);
                    case SMALLER_TRADE -> towardNoTrade;
                };
                boolean changesSide = (book.position(i) + whole * lot) * target <= 0;
                trades[i] = lot * (changesSide ? towardNoTrade : whole);
            } else if (shares > 0) {
                trades[i] = 0;
            }
        }
    }

    private Basket orderFor(Scope book) {
        order.setUntimed(book.id(), Order.NO_ID);
        for (int i = 0; i < trades.length; i++) {
            if (trades[i] != 0 && isInShares(book, i)) {
                order.add(i, true, book.inShares(i, trades[i]), Double.NaN);
            } else if (trades[i] != 0) {
                order.addAmount(i, book.inCurrency(i, trades[i]));
            }
        }
        return order;
    }

    private static boolean isInShares(Scope book, int instrument) {
        return book.positions().total().quantity(instrument) != 0;
    }

    private static void explain(CheckRecord answer, Advice advice) {
        int limit = 0;
        while (answer.limitVerdict(limit) != answer.verdict()) {
            limit++;
        }
        advice.setCutFor(answer.limitName(limit));
        advice.reason()
                .append(answer.verdict() == Verdict.REJECT ? REFUSED_BY : UNKNOWN_TO)
                .append(answer.limitName(limit))
                .append(OF_BOOK)
                .append(answer.limitBook(limit));
    }
}
