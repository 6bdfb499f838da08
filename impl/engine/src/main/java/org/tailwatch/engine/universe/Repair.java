package org.tailwatch.engine.universe;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailwatch.engine.money.Restatement;
import org.tailwatch.engine.prices.BarHistory;
import org.tailwatch.engine.prices.Declaration;
import org.tailwatch.engine.prices.ReturnTracker;

/** What a late action makes of a universe's past: its history, its prices and its books' money. */
final class Repair {
    private static final int NO_PARENT = -1;

    private final BarHistory history;
    private final ReturnTracker prices;
    private final Restatement restatement;

    /** The universe stands still meanwhile, and is not changed. */
    Repair(UniverseCore core, Declaration declaration) {
        Market market = core.market();
        history = new BarHistory(market.width(), market.history.length());
        history.copyFrom(market.history, market.instruments.reshapeFrom(market.instruments));
        declaration.amend(history);
        prices = market.newRerun();
        prices.setActions(declaration.table());
        List<Restatement.Account> accounts = Stream.of(core.setups().inForce().bookSetups())
                .map(book -> new Restatement.Account(
                        book.scope().id(),
                        Optional.ofNullable(book.parent()).map(Scope::id).orElse(NO_PARENT),
                        book.scope().positions().own(),
                        book.scope().ledger()))
                .toList();
        restatement = new Restatement(
                new Restatement.Past(market.history, market.newRerun()),
                new Restatement.Past(history, prices),
                market.trades,
                accounts,
                declaration.firstLateBar(),
                market.firstBarOfDay);
    }

    BarHistory history() {
        return history;
    }

    /** Warming again loses what is older than the history, so then it has to be worth that. */
    boolean warmsModelsAgain() {
        return history.start() == 0 || restatement.misledEstimates();
    }

    boolean isExact() {
        return restatement.isExact();
    }

    /** Corrects the successor, whose state has been restored. */
    void applyTo(Market market, List<ScopePlan> books) {
        market.returns.setActions(prices.actions());
        market.returns.takeOver(prices, index -> true);
        restatement.correct(market.trades);
        books.forEach(book -> restatement.correct(
                book.scope().id(), book.scope().positions().own(), book.scope().ledger()));
    }
}
