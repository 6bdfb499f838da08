package org.tailwatch.engine.money;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailwatch.engine.prices.BarHistory;
import org.tailwatch.engine.prices.ReturnTracker;

/**
 * Works out, off the bar lane, what a late action does to the books. It plays the history and the trades twice, as they were
 * known and as they are known now, and corrects each book by the difference.
 */
public final class Restatement {
    /**
     * What is to be added to a book's profits.
     *
     * @param highAboveNow how far the corrected profit of the day has been above where it is now
     */
    record Correction(
            double closedDays, double today, double sinceLastBar, double highAboveNow, boolean hasReversalToday) {}

    /** A book, with the id of its parent or one that no book has. */
    public record Account(int id, int parentId, Stakes own, Ledger ledger) {}

    /** The history under one set of actions, with a tracker that has had no bar. */
    public record Past(BarHistory history, ReturnTracker prices) {}

    private final Past before;
    private final Past after;
    private final TradeLog log;
    private final long firstBarOfDay;
    private final long fromBar;
    private final boolean isExact;
    private final Map<Integer, Run> runs = new LinkedHashMap<>();
    private final Map<Integer, Double> quantitiesBeforeByPlace = new HashMap<>();
    private boolean misledEstimates;

    /** With no day open, the day's first bar is the next one. */
    public Restatement(
            Past before, Past after, TradeLog log, List<Account> accounts, long firstLateBar, long firstBarOfDay) {
        this.before = before;
        this.after = after;
        this.log = log;
        this.firstBarOfDay = firstBarOfDay;
        fromBar = Math.max(before.history.start(), Math.min(firstLateBar, firstBarOfDay));
        isExact = log.reaches(firstLateBar);
        Set<Integer> openIds = accounts.stream().map(Account::id).collect(Collectors.toSet());
        List<TradeLog.Entry> trades = log.since(fromBar).stream()
                .filter(entry -> openIds.contains(entry.trade().bookId()))
                .toList();
        Map<Integer, List<TradeLog.Entry>> byBook = trades.stream()
                .collect(Collectors.groupingBy(entry -> entry.trade().bookId()));
        accounts.forEach(account -> runs.put(account.id, new Run(account, byBook.getOrDefault(account.id, List.of()))));
        play(new ArrayDeque<>(trades));
    }

    /** Whether the models have learned from a return that was wrong by enough to matter. */
    public boolean misledEstimates() {
        return misledEstimates;
    }

    /** False if some of the trades since the action have been forgotten. */
    public boolean isExact() {
        return isExact;
    }

    /** Corrects the successor's log, from which the next late action will begin. */
    public void correct(TradeLog successor) {
        quantitiesBeforeByPlace.forEach(successor::setQuantityBefore);
    }

    /** Corrects the successor of one of the accounts. */
    public void correct(int bookId, Stakes own, Ledger ledger) {
        Run run = requireNonNull(runs.get(bookId));
        for (int i : run.instruments) {
            if (run.was.quantity(i) != run.is.quantity(i)) {
                own.set(i, own.amount(i), run.is.quantity(i));
            }
        }
        ledger.restate(
                new Correction(
                        run.closedDays, run.today, run.sinceLastBar, run.dayHigh - run.dayProfit, run.hasReversalToday),
                isExact);
    }

    private void play(Deque<TradeLog.Entry> trades) {
        BarHistory.Row row = before.history.newRow();
        for (long bar = before.history.start(); bar <= before.history.count(); bar++) {
            while (!trades.isEmpty() && trades.element().bars() == bar) {
                TradeLog.Entry entry = trades.remove();
                Run run = requireNonNull(runs.get(entry.trade().bookId()));
                quantitiesBeforeByPlace.put(
                        entry.place(), run.is.quantity(entry.trade().instrument()));
                run.trade(entry.trade());
            }
            if (bar < before.history.count()) {
                for (Past past : List.of(before, after)) {
                    past.history.read(bar, row);
                    past.prices.advance(row, bar, () -> {});
                }
                misledEstimates |= before.prices.misleadsBeside(after.prices);
            }
            if (bar >= fromBar) {
                count(bar);
            }
        }
    }

    private void count(long bar) {
        for (Run run : runs.values()) {
            run.take(bar);
        }
        for (Run run : runs.values()) {
            run.dayHigh = bar >= firstBarOfDay ? Math.max(run.dayHigh, run.dayProfit) : run.dayHigh;
        }
    }

    /** One book in both pasts. Its sums include its descendants'. */
    private final class Run {
        final Account account;
        final Stakes was;
        final Stakes is;
        final int[] instruments;
        final long splitsFromBar;
        double gainWas;
        double gainIs;
        double closedDays;
        double today;
        double sinceLastBar;
        double dayProfit;
        double dayHigh = Double.NEGATIVE_INFINITY;
        boolean hasReversalToday;

        /** It goes back to what was held at the first bar. */
        Run(Account account, List<TradeLog.Entry> trades) {
            this.account = account;
            splitsFromBar = Math.max(Math.max(fromBar, 1), Math.max(account.ledger.openedAtBar(), log.firstLiveBar()));
            Map<Integer, TradeLog.Entry> firstTrades = new HashMap<>();
            trades.forEach(entry -> firstTrades.putIfAbsent(entry.trade().instrument(), entry));
            was = account.own.copy();
            instruments = IntStream.range(0, was.width())
                    .filter(i -> was.holds(i) || firstTrades.containsKey(i))
                    .toArray();
            for (int i : instruments) {
                TradeLog.Entry first = firstTrades.get(i);
                if (first != null) {
                    was.set(i, first.amountBefore(), first.quantityBefore());
                }
                long bars = first == null ? before.history.count() : first.bars();
                if (splitsFromBar < bars) {
                    was.split(
                            i,
                            1
                                    / before.prices
                                            .actions()
                                            .splitBetween(
                                                    i,
                                                    before.history.endTimeMs(splitsFromBar - 1),
                                                    before.history.endTimeMs(bars - 1)));
                }
            }
            is = was.copy();
        }

        void trade(Trade trade) {
            gainWas += orZero(was.trade(trade, before.prices.valuation()));
            gainIs += orZero(is.trade(trade, after.prices.valuation()));
        }

        void take(long bar) {
            boolean hasHappened = bar < before.history.count();
            double profitWas = gainWas + (hasHappened ? profit(was, before.prices, bar) : 0);
            double profitIs = gainIs + (hasHappened ? profit(is, after.prices, bar) : 0);
            boolean isReversal = hasHappened
                    && bar >= firstBarOfDay
                    && IntStream.of(instruments).anyMatch(after.prices.valuation()::isReversal);
            gainWas = 0;
            gainIs = 0;
            for (Run run = this;
                    run != null && bar >= account.ledger.firstBar();
                    run = runs.get(run.account.parentId)) {
                run.hasReversalToday |= isReversal;
                if (!hasHappened) {
                    run.sinceLastBar += profitIs - profitWas;
                } else if (bar >= firstBarOfDay) {
                    run.today += profitIs - profitWas;
                    run.dayProfit += profitIs;
                } else if (bar >= log.firstLiveBar()) {
                    run.closedDays += profitIs - profitWas;
                }
            }
        }

        private double profit(Stakes held, ReturnTracker prices, long bar) {
            double sum = 0;
            for (int i : instruments) {
                if (prices.hasSplit() && bar >= splitsFromBar) {
                    held.split(i, prices.valuation().split(i));
                }
                sum += held.profit(i, prices.valuation());
            }
            return sum;
        }
    }

    private static double orZero(double gain) {
        return Double.isNaN(gain) ? 0 : gain;
    }
}
