package org.tailwatch.analytics.mvar;

import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.LackingShare;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.mvar.Scales;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.mvar.StressTails;
import org.tailwatch.models.numerics.Holdings;

/** The book's mean loss on the next bar if the proxy or a sector falls into its tail: the marginal expected shortfall. */
final class StressLosses implements TailFigures {
    private final BookView book;
    private final StandardisedBars.Cursor history;

    @Cold
    private final Scales scales;

    @Cold
    private final StressTails stresses;

    private final Column[] columns;
    private final double[] losses;

    StressLosses(AnalyticContext context, BookView book, StandardisedBars.Cursor history, SharedScales shared) {
        this.book = book;
        this.history = history;
        scales = shared.scales();
        stresses = shared.stresses();
        columns = Stress.membersOf(context).keySet().stream()
                .map(name -> context.column(Columns.STRESS_LOSS_PREFIX + name))
                .toArray(Column[]::new);
        losses = new double[book.width()];
    }

    @Override
    public void aim() {}

    @Override
    public void forgetDirection() {}

    @Override
    public void onRow() {
        onPositions();
    }

    @Override
    public void onOvernightBar() {
        onPositions();
    }

    @Override
    public void onJoin() {
        onPositions();
    }

    @Override
    public void onPositions() {
        if (book.hasJoined()) {
            publish(book.held().positions());
        }
    }

    @Override
    public void onTrial() {
        publish(book.proposed().positions());
    }

    @Override
    public void keepState(StateKeeper state, Reshape reshape) {}

    private void publish(Holdings positions) {
        double[] next = scales.next();
        double factor = scales.factorAfter(book.minuteOfDay());
        for (int k = 0; k < positions.count(); k++) {
            double scale = next[positions.instrument(k)];
            losses[k] = scale > 0 ? -positions.amount(k) * factor * scale : Double.NaN;
        }
        for (int stress = 0; stress < columns.length; stress++) {
            StressTails.Tail tail = stresses.get(stress);
            double[] means = tail.means();
            double sum = 0;
            double lackingGross = 0;
            for (int k = 0; k < positions.count(); k++) {
                double loss = losses[k] * means[positions.instrument(k)];
                if (Double.isNaN(loss)) {
                    lackingGross += Math.abs(positions.amount(k));
                } else {
                    sum += loss;
                }
            }
            ValueStatus covered = lackingGross == 0
                    ? ValueStatus.OK
                    : LackingShare.statusOfSum(lackingGross, positions.gross(), ValueStatus.WARMING_UP);
            ValueStatus status = positions.count() == 0
                    ? ValueStatus.OK
                    : TailStatus.ofCutoff(TailStatus.given(tail, covered, history), tail.falls());
            columns[stress].set(sum, book.qualify(status));
        }
    }
}
