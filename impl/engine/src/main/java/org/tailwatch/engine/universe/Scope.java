package org.tailwatch.engine.universe;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.engine.analytic.AnalyticHome;
import org.tailwatch.engine.analytic.Contributions;
import org.tailwatch.engine.analytic.PositionTable;
import org.tailwatch.engine.analytic.RegimeNotice;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.limits.LimitSet;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.state.Section;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Holdings;

/**
 * A book, or the universe's own part beside its books: what stays of it while its {@link ScopeSetup} is replaced. It belongs
 * to the thread that drives the bars, but for its name and its own positions.
 */
public final class Scope implements AnalyticHome {
    public static final int UNIVERSE_ID = 0;
    /** The id of a universe's first book, and so of a private one. */
    public static final int FIRST_BOOK_ID = 1;

    private static final RunningAnalytic[] NO_ANALYTICS = {};

    private final int id;
    private final String name;
    private final String description;
    private final UniverseCore core;
    private final Counters counters;
    private final SignalLabel noLimit;
    // What the host has set. The positions are these plus the children's.
    private final double[] own;
    private final PositionTable positions;
    private final RegimeNotice regime = new RegimeNotice();
    private final Section[] sections;
    private long lastMultiJumpMs = Long.MIN_VALUE;
    private @Nullable ScopeSetup setup;
    // The setup's own, kept here too since each bar reads them for every book.
    private RunningAnalytic[] perBar = NO_ANALYTICS;

    private @Nullable Contributions contributions;

    Scope(UniverseCore core, int id, String name, UniverseSpec universe, double[] ownPositions) {
        this.core = core;
        this.id = id;
        this.name = name;
        boolean isSharedBook = id != UNIVERSE_ID && !universe.isPrivate();
        description = isSharedBook ? "book '" + name + "'" : universe.describe();
        counters = isSharedBook
                ? core.surroundings().countersOfBook(id)
                : core.surroundings().counters();
        noLimit = CheckRecord.noLimitOf(name);
        own = ownPositions.clone();
        positions = new PositionTable(ownPositions);
        sections = new Section[] {
            new Section(
                    positionsSection(id),
                    1,
                    state -> Reshape.of(state, own.length).keep(state, own)),
            new Section(noticesSection(id), 1, this::keepNotices)
        };
    }

    static String sectionPrefix(int scopeId) {
        return scopeId == UNIVERSE_ID ? "universe/" : "book " + scopeId + "/";
    }

    // A provider's name has no spaces, so these two cannot meet one.
    static String positionsSection(int scopeId) {
        return sectionPrefix(scopeId) + "own positions";
    }

    static String noticesSection(int scopeId) {
        return sectionPrefix(scopeId) + "latest notices";
    }

    @Override
    public int id() {
        return id;
    }

    public String name() {
        return name;
    }

    @Override
    public String describe() {
        return description;
    }

    @Override
    public Counters counters() {
        return counters;
    }

    public SignalLabel noLimit() {
        return noLimit;
    }

    @Override
    public @Nullable SignalRecord raise(SignalLabel label, long endTimeMs, double value, CharSequence detail) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("the value of a " + label.kind() + " signal is " + value);
        }
        if (label.kind().equals(Signal.MULTI_JUMP)) {
            lastMultiJumpMs = endTimeMs;
        }
        return core.signals().add(this, label, endTimeMs, value, detail);
    }

    @Override
    public double position(int index) {
        return positions.amount(index);
    }

    @Override
    public void announceRegime(int days, long bars) {
        regime.announce(days, bars);
        core.onRegimeAnnounced();
    }

    @Override
    public void onFitRequested(FitJob job) {
        core.fits().onRequest(job);
    }

    @Override
    public void onFitComputed() {
        core.onFitComputed();
    }

    @Override
    public void onFitAgeChanged() {
        long oldest = FitJob.NOT_DUE;
        for (FitJob job : setup().jobs()) {
            oldest = Math.min(oldest, job.dueSinceBar());
        }
        if (id == UNIVERSE_ID) {
            counters.setUniverseFitDueBar(oldest);
        } else {
            counters.setBookFitDueBar(oldest);
        }
    }

    /** The one in force. */
    ScopeSetup setup() {
        return requireNonNull(setup);
    }

    /** From any thread; null until the bar lane has adopted the book. */
    @Nullable
    Frame barFrame() {
        ScopeSetup current = setup;
        return current == null ? null : current.bar();
    }

    /** From any thread, which then sees each entry whole. */
    double[] ownPositions() {
        return own;
    }

    Holdings holdings() {
        return positions.holdings();
    }

    Section[] sections() {
        return sections;
    }

    void adopt(ScopeSetup next) {
        next.takeOver(setup);
        setup = next;
        perBar = next.perBar();
        contributions = next.contributions();
        onFitAgeChanged();
    }

    RunningAnalytic[] perBar() {
        return perBar;
    }

    void onBar(Market market) {
        for (RunningAnalytic analytic : perBar) {
            analytic.onBar(market.returns, market.calendar);
        }
    }

    void onDayClose(TradingDay day) {
        for (RunningAnalytic analytic : setup().analytics()) {
            analytic.onDayClose(day);
        }
    }

    /** The universe's analytics follow only a private book's regime. */
    void deliverRegime(RunningAnalytic[] ofUniverse) {
        if (regime.isWaiting()) {
            regime.deliverTo(ofUniverse, setup().analytics());
        }
    }

    void onSetBack(long timeMs) {
        lastMultiJumpMs = lastMultiJumpMs > timeMs ? Long.MIN_VALUE : lastMultiJumpMs;
    }

    /** Brings the shares up to date, and writes the limits' columns. */
    void judge(Scope universe, TradingCalendar calendar) {
        if (contributions != null && contributions.hasChanged()) {
            fillShares(positions);
        }
        LimitSet limits = setup().limits();
        if (limits.hasWork()) {
            limits.judge(setup().bar(), calendar.isOvernight(), Math.max(lastMultiJumpMs, universe.lastMultiJumpMs));
        }
    }

    /** Sets a position of its own, which changes its ancestors' too. */
    void setPosition(int index, double amount) {
        if (own[index] == amount) {
            return;
        }
        own[index] = amount;
        for (Scope book = this; book != null; book = book.setup().parent()) {
            book.holdings().set(index, book.sumAt(index));
            book.tellPositions();
        }
    }

    /** Adds the positions up again after its children have changed, and returns whether they have moved. */
    boolean recount() {
        double[] amounts = holdings().amounts();
        boolean hasMoved = false;
        for (int i = 0; i < amounts.length; i++) {
            double sum = sumAt(i);
            hasMoved |= sum != amounts[i];
            amounts[i] = sum;
        }
        holdings().relist();
        return hasMoved;
    }

    void tellPositions() {
        for (RunningAnalytic analytic : setup().analytics()) {
            analytic.onPositions(positions);
        }
        fillShares();
    }

    void tellPositions(RunningAnalytic analytic) {
        analytic.onPositions(positions);
    }

    void fillShares() {
        fillShares(positions);
    }

    /** Tries positions on the limits, and puts every column back as it was. */
    void tryOut(PositionTable proposed, Scope universe, CheckRecord check) {
        ScopeSetup current = setup();
        for (Cell cell : current.barCells()) {
            cell.save();
        }
        if (contributions != null) {
            contributions.beginTrial();
        }
        for (RunningAnalytic analytic : current.analytics()) {
            analytic.onTrial(proposed);
        }
        if (current.limitsAShare()) {
            fillShares(proposed);
        }
        current.limits().tryOut(current.bar(), Math.max(lastMultiJumpMs, universe.lastMultiJumpMs), check);
        if (contributions != null) {
            contributions.endTrial();
        }
        if (current.limitsAShare()) {
            fillShares(positions);
        }
        for (Cell cell : current.barCells()) {
            cell.restore();
        }
    }

    /** It is added up afresh each time, so that no rounding builds up and a flat parent is exactly flat. */
    private double sumAt(int index) {
        double sum = own[index];
        for (Holdings child : setup().childHoldings()) {
            sum += child.amounts()[index];
        }
        return sum;
    }

    private void fillShares(PositionTable of) {
        if (contributions != null) {
            contributions.fill(setup().bar().shares(), of.holdings(), core.sectors(), setup().childHoldings());
        }
    }

    private void keepNotices(StateKeeper state) {
        lastMultiJumpMs = state.keep(lastMultiJumpMs);
        regime.keepState(state);
        if (regime.isWaiting()) {
            core.onRegimeAnnounced();
        }
    }
}
