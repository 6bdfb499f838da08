package org.tailwatch.analytics.mvar;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tailwatch.api.Columns;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.mvar.Portfolio;
import org.tailwatch.models.mvar.Scales;
import org.tailwatch.models.mvar.StandardisedBars;

/** A book's figures on the universe's standardised bars. It turns their tails when the positions call for that. */
final class MvarAnalytic implements Model {
    private final BookView book;
    private final Scales scales;
    // The paper's CMVaR comes last, since after a change of instruments its state is not read to the end.
    private final Group[] groups;
    private boolean positionsChanged = true;

    /** The figures that read one set of rows. */
    private record Group(SharedScales.Reader rows, TailFigures[] figures) {}

    /** A parametric book has the paper's tail elsewhere. */
    MvarAnalytic(ModelContext context, MvarSpec spec) {

        SharedScales ofModel = SharedScales.ofModel(context, spec);
        scales = ofModel.scales();
        SharedScales.Reader rows = ofModel.newReader();
        StandardisedBars.Cursor history = rows.cursor();
        Tails own = Tails.of(spec, ofModel, history, new Portfolio(context.positions()));
        Tails trials = ofModel.trialsFor(spec);
        book = new BookView(context, own.portfolio(), trials);
        List<TailFigures> figures = new ArrayList<>();
        List<Group> ofCmvar = new ArrayList<>();
        if (!spec.isParametric()) {
            figures.add(new MvarColumns(context, spec, book, history, own.paper(), trials.paper()));
            SharedScales.Reader ofWindow = SharedScales.ofWindow(context, spec).newReader();
            ofCmvar.add(new Group(ofWindow, new TailFigures[] {
                new CmvarColumns(context, spec, book, ofWindow.cursor(), ofModel.instruments())
            }));
        }
        figures.add(new BroadColumns(context, spec, book, history, ofModel.stresses(), own, trials));
        figures.add(new CutoffColumns<>(
                context, Columns.MVAR_GROUP_PREFIX, spec.alpha(), book, history, own.group(), trials.group()));
        figures.add(new StressLosses(context, book, history, ofModel));
        groups = Stream.concat(Stream.of(new Group(rows, figures.toArray(TailFigures[]::new))), ofCmvar.stream())
                .toArray(Group[]::new);
    }

    BookView book() {
        return book;
    }

    @Override
    public int stateVersion() {
        return MvarProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns bar) {
        take(UniverseBar.of(bar), 1);
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        take(UniverseBar.of(bar), 0);
    }

    @Override
    public void onJoin() {
        book.join();
        for (Group group : groups) {
            group.rows.cursor().onLane();
        }
        book.refreshChildren();
        if (!positionsChanged) {
            forEach(TailFigures::onJoin);
        }
    }

    @Override
    public void onDayClose(TradingDay day) {
        forEach(TailFigures::onDayClose);
    }

    @Override
    public void onNewRegime(int days, long bars) {
        for (Group group : groups) {
            for (TailFigures figures : group.figures) {
                figures.shortenTo(bars);
            }
        }
        positionsChanged = true;
        followPositions();
    }

    @Override
    public void onPositions(Positions changed) {
        book.hold(changed);
        book.refreshChildren();
        positionsChanged = true;
        if (book.hasJoined()) {
            forEach(TailFigures::onPositions);
        }
    }

    /** Prices that have slowly changed the book's weights must not make a reading stale. */
    @Override
    public void onRevalued(Positions changed) {
        book.hold(changed);
        positionsChanged = true;
        followPositions();
        forEach(TailFigures::onPositions);
    }

    @Override
    public void catchUp() {
        forEach(figures -> {
            if (figures.isWanted()) {
                figures.aim();
                figures.onPositions();
            }
        });
    }

    @Override
    public boolean canMeasure(int instrument) {
        return scales.next()[instrument] > 0;
    }

    @Override
    public boolean isConvex() {
        return false;
    }

    @Override
    public void onTrial(Positions trial) {
        book.propose(trial);
        forEach(figures -> {
            if (figures.isWanted()) {
                figures.onTrial();
            }
        });
    }

    @Override
    public void keepState(StateKeeper state) {
        Reshape reshape = Reshape.of(state, book.width());
        book.keepState(state);
        positionsChanged = state.keep(positionsChanged) || reshape.isChange();
        for (Group group : groups) {
            group.rows.keepState(state);
            for (TailFigures figures : group.figures) {
                figures.keepState(state, reshape);
            }
        }
    }

    /** The universe's rows say whether a bar counts, since a warm-up's own calendar begins knowing less. */
    private void take(UniverseBar bar, int expectedRows) {
        for (Group group : groups) {
            if (!group.rows.find(bar.number())) {
                return;
            }
        }
        for (Group group : groups) {
            if (group.rows.placeBefore(expectedRows)) {
                positionsChanged = true;
                for (TailFigures figures : group.figures) {
                    figures.forgetDirection();
                }
            }
        }
        followPositions();
        book.setMinuteOfDay(bar.minuteOfDay());
        for (Group group : groups) {
            boolean hasRow = group.rows.advance();
            for (TailFigures figures : group.figures) {
                if (hasRow) {
                    figures.onRow();
                } else {
                    figures.onOvernightBar();
                }
            }
        }
    }

    /** Unless a limit is watching, it waits for the bar, so that many changes of sign cost one pass over the window. */
    private void followPositions() {
        positionsChanged |= book.takeChangeOfChildren();
        if (positionsChanged) {
            positionsChanged = false;
            forEach(TailFigures::aim);
        }
    }

    private void forEach(Consumer<TailFigures> action) {
        for (Group group : groups) {
            for (TailFigures figures : group.figures) {
                action.accept(figures);
            }
        }
    }
}
