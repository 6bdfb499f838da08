package org.tailwatch.engine.universe;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.limits.Gauges;
import org.tailwatch.engine.limits.LimitSet;
import org.tailwatch.engine.limits.Occasion;
import org.tailwatch.engine.orders.Basket;
import org.tailwatch.engine.output.CheckRecord;

/** Judges an order against the limits of its book and of each ancestor, and finds how much of it would pass. */
final class OrderChecker {
    private static final double SMALLEST_SHARE = 1e-7;
    // The search aims this far inside a limit, since a use of exactly 1 is a breach.
    private static final double MARGIN = 1e-9;
    private static final int MAX_STEPS = 60;
    private static final int MAX_ROUNDS = 4;

    private final UniverseCore core;
    private final Trial trial;
    private final CheckRecord answer = new CheckRecord();
    private final Gauges after = new Gauges();
    // For each book on the way up. It grows only for a deeper tree than any before.
    private final List<Gauges> befores =
            new ArrayList<>(Stream.generate(Gauges::new).limit(4).toList());
    private final double[] passingUses = new double[LimitSpec.MAX_LIMITS];
    private final double[] failingUses = new double[LimitSpec.MAX_LIMITS];

    OrderChecker(UniverseCore core, Trial trial) {
        this.core = core;
        this.trial = trial;
    }

    CheckRecord answer() {
        return answer;
    }

    CheckRecord check(Basket order) {
        UniverseSetup setup = core.setups().inForce();
        answer.reset(setup.pathOf(order.bookId()), order.id(), PositionStatus.ACCEPTED);
        Scope child = null;
        int level = 0;
        for (Scope book = setup.scope(order.bookId());
                book != null;
                child = book, book = book.setup().parent()) {
            if (level == befores.size()) {
                befores.add(new Gauges());
            }
            Gauges before = befores.get(level++);
            LimitSet limits = book.setup().limits();
            if (limits.size() > 0) {
                Occasion at = trial.begin(book, child, order.timeMs());
                trial.measure(order, 0, before);
                measureAfter(order, 1, limits, before, at);
                trial.end();
                limits.report(before, after, at, answer);
            }
        }
        if (!answer.verdict().passes()) {
            answer.setAllowedShare(allowedShare(order));
        }
        return answer;
    }

    /** A share that one book allows need not suit another, so it goes round until all agree. */
    private double allowedShare(Basket order) {
        double share = 1;
        Scope lastToCut = null;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Scope child = null;
            int level = 0;
            for (Scope book = core.setups().inForce().scope(order.bookId());
                    book != null;
                    child = book, book = book.setup().parent()) {
                Gauges before = befores.get(level++);
                if (book == lastToCut || share == 0) {
                    return share;
                }
                if (book.setup().limits().size() > 0) {
                    Occasion at = trial.begin(book, child, order.timeMs());
                    double allowed = largestShare(order, share, book.setup().limits(), before, at);
                    trial.end();
                    lastToCut = allowed < share ? book : lastToCut;
                    share = allowed;
                }
            }
        }
        return 0;
    }

    /** Narrows the gap between a share that passes and one that fails, along straight lines through the uses at its ends. */
    private double largestShare(Basket order, double upTo, LimitSet limits, Gauges before, Occasion at) {
        if (passes(order, upTo, limits, before, at)) {
            return upTo;
        }
        noteUses(limits, before, at, failingUses);
        if (upTo <= SMALLEST_SHARE || !passes(order, SMALLEST_SHARE, limits, before, at)) {
            return 0;
        }
        noteUses(limits, before, at, passingUses);
        double passing = SMALLEST_SHARE;
        double failing = upTo;
        int passesInARow = 0;
        for (int step = 0; step < MAX_STEPS && failing - passing > SMALLEST_SHARE * failing; step++) {
            double part = partToFirstBreach(limits.size(), passesInARow);
            if (part == 0) {
                break;
            }
            double share = passing + part * (failing - passing);
            boolean passes = passes(order, share, limits, before, at);
            noteUses(limits, before, at, passes ? passingUses : failingUses);
            passing = passes ? share : passing;
            failing = passes ? failing : share;
            passesInARow = passes ? Math.max(0, passesInARow) + 1 : Math.min(0, passesInARow) - 1;
        }
        return passing;
    }

    /** 0 if the passing end is at a limit already. An end that has stayed for several steps counts for less, so that both move. */
    private double partToFirstBreach(int limitCount, int passesInARow) {
        double part = 1;
        for (int k = 0; k < limitCount; k++) {
            if (passingUses[k] < 1 && failingUses[k] >= 1) {
                double room = 1 - MARGIN - passingUses[k];
                if (room < MARGIN) {
                    return 0;
                }
                double excess = Math.scalb(failingUses[k] - 1 + MARGIN, passesInARow > 1 ? 1 - passesInARow : 0);
                part = Math.min(part, room / (room + excess));
            }
        }
        return part == 1 || passesInARow < -1 ? 0.5 : part;
    }

    private boolean passes(Basket order, double share, LimitSet limits, Gauges before, Occasion at) {
        measureAfter(order, share, limits, before, at);
        return limits.pass(before, after, at);
    }

    private void measureAfter(Basket order, double share, LimitSet limits, Gauges before, Occasion at) {
        trial.measure(order, share, after);
        if (limits.isAnyInBreachThroughOpenOrders(before, at)) {
            trial.findRises(order, share, after);
        }
    }

    /** A limit that was in breach already fails at another use than 1, and so does not guide the search. */
    private void noteUses(LimitSet limits, Gauges before, Occasion at, double[] uses) {
        for (int k = 0; k < limits.size(); k++) {
            uses[k] = limits.isInBreach(k, before, at) ? Double.NaN : limits.useOf(k, after, at);
        }
    }
}
