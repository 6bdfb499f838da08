package org.tailwatch.analytics.mvar;

import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.mvar.LiveCutoff;
import org.tailwatch.models.mvar.Portfolio;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.mvar.StressTails;
import org.tailwatch.models.mvar.StressedCutoffs;

/** The broad tail: its cut-off, and its CMVaR under each stress. */
final class BroadColumns extends CutoffColumns<LiveCutoff> {
    private final StandardisedBars.Cursor history;

    @Cold
    private final StressTails stresses;

    private final StressedCutoffs stressed;

    @Cold
    private final StressedCutoffs stressedInTrial;

    @Cold
    private final Predicate<Column> watchTest;
    // The plain cut-off, and then each stress's cut-off and CMVaR.
    private final Column[] columns;

    BroadColumns(
            ModelContext context,
            MvarSpec spec,
            BookView book,
            StandardisedBars.Cursor history,
            StressTails stresses,
            Tails own,
            Tails trials) {
        super(context, Columns.MVAR_BROAD_PREFIX, spec.alpha(), book, history, own.broad(), trials.broad());
        this.history = history;
        this.stresses = stresses;
        watchTest = context.watchTest();
        stressed = own.stressed();
        stressedInTrial = trials.stressed();
        columns = Stream.concat(
                        Stream.of("plain_cutoff"),
                        Stress.membersOf(context).keySet().stream().flatMap(name -> Stream.of("cutoff_" + name, name)))
                .map(name -> context.column(Columns.CMVAR_BROAD_PREFIX + name))
                .toArray(Column[]::new);
    }

    @Override
    public boolean isWanted() {
        for (Column column : columns) {
            if (watchTest.test(column)) {
                return true;
            }
        }
        return super.isWanted();
    }

    @Override
    public void keepState(StateKeeper state, Reshape reshape) {
        super.keepState(state, reshape);
        stressed.keepState(state, reshape);
        if (reshape.isChange()) {
            // Left to the next reader, this would let a check change the state.
            stressed.catchUp();
        }
    }

    @Override
    void publishNextBar(LiveCutoff model, ValueStatus status, Portfolio portfolio) {
        super.publishNextBar(model, status, portfolio);
        if (!book.hasJoined()) {
            return;
        }
        StressedCutoffs cutoffs = model == live ? stressed : stressedInTrial;
        cutoffs.catchUp();
        ValueStatus projected = TailStatus.of(model.projection(), history);
        double plain = cutoffs.plain().cutoff();
        columns[0].set(plain, book.qualify(TailStatus.ofCutoff(projected, cutoffs.plain())));
        for (int k = 0; k < stresses.count(); k++) {
            StressTails.Tail stress = stresses.get(k);
            ValueStatus ofCutoff = book.qualify(TailStatus.ofCutoff(
                    TailStatus.given(stress, projected, history),
                    cutoffs.expectedTailCount(k),
                    stress.falls().isFull()));
            columns[1 + 2 * k].set(cutoffs.cutoff(k), ofCutoff);
            Stress.publishRatio(columns[2 + 2 * k], ofCutoff, plain, cutoffs.cutoff(k));
        }
    }

    @Override
    void markNextBarStale() {
        super.markNextBarStale();
        for (Column column : columns) {
            staleMarker.accept(column);
        }
    }
}
