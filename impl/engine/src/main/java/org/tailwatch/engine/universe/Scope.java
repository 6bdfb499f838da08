package org.tailwatch.engine.universe;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.engine.analytic.Advice;
import org.tailwatch.engine.analytic.AnalyticHome;
import org.tailwatch.engine.analytic.Contributions;
import org.tailwatch.engine.analytic.PositionTable;
import org.tailwatch.engine.analytic.RegimeNotice;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.limits.LimitSet;
import org.tailwatch.engine.limits.Occasion;
import org.tailwatch.engine.money.BookPositions;
import org.tailwatch.engine.money.Ledger;
import org.tailwatch.engine.money.Stakes;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.output.CheckPath;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.prices.Valuation;
import org.tailwatch.engine.state.Section;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.models.contract.BookMoney;
import org.tailwatch.models.contract.HeldAmounts;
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

    /** The link of the list of books that have been traded, which so needs no room of its own. */
    @Nullable
    Scope nextTraded;

    private final int id;
    private final String name;
    private final String description;
    private final UniverseCore core;
    private final Counters counters;
    private final CheckPath noLimits;
    private final Valuation prices;
    private final BookPositions held;
    private final PositionTable positions;
    private final Occasion occasion = new Occasion();
    private final RegimeNotice regime = new RegimeNotice();
    private final Section[] sections;
    private long lastMultiJumpMs = Long.MIN_VALUE;
    private @Nullable ScopeSetup setup;
    private @Nullable Ledger ledger;
    private boolean beginsAnew;
    private int tradingChild = NO_CHILD;
    /* The last bar's reading, once a trade has changed the frame that held it. */
    private @Nullable Frame beforeTrades;

    // The setup's own, kept here too since each bar reads them for every book.
    private RunningAnalytic[] perBar = NO_ANALYTICS;

    private @Nullable Contributions contributions;

    Scope(UniverseCore core, int id, String name, UniverseSpec universe, Stakes own) {
        this.core = core;
        this.id = id;
        this.name = name;
        boolean isSharedBook = id != UNIVERSE_ID && !universe.isPrivate();
        description = isSharedBook ? "book '" + name + "'" : universe.describe();
        counters = isSharedBook
                ? core.surroundings().countersOfBook(id)
                : core.surroundings().counters();
        noLimits = CheckPath.of(name);
        prices = core.market().returns.valuation();
        held = new BookPositions(own, prices);
        positions = new PositionTable(held.risks());
        sections = new Section[] {
            new Section(positionsSection(id), 1, own::keepAmounts),
            new Section(sectionPrefix(id) + "own quantities", 1, own::keepQuantities),
            new Section(noticesSection(id), 1, this::keepNotices)
        };
    }

    static String sectionPrefix(int scopeId) {
        return scopeId == UNIVERSE_ID ? "universe/" : "book " + scopeId + "/";
    }

    // A provider's name has no spaces, so these cannot meet one.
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

    public CheckPath noLimits() {
        return noLimits;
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
    public double inCurrency(int index, double position) {
        return position / prices.riskPerAmount(index);
    }

    @Override
    public double inShares(int index, double position) {
        double ofOne = prices.risk(index, 0, 1);
        return ofOne == 0 ? Double.NaN : position / ofOne;
    }

    @Override
    public void onAdviceWanted() {
        core.trading().onAdviceWanted();
    }

    @Override
    public boolean fitAdvice(double[] targets, Advice advice) {
        return core.trading().adviceFitter().fit(this, targets, advice);
    }

    @Override
    public BookMoney money() {
        return ledger == null ? BookMoney.NONE : ledger;
    }

    @Override
    public HeldAmounts[] childPositions() {
        return setup().childHoldings();
    }

    @Override
    public int tradingChild() {
        return tradingChild;
    }

    void setTradingChild(int child) {
        tradingChild = child;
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
    Frame barFrame(Moment moment) {
        ScopeSetup current = setup;
        Frame kept = beforeTrades;
        return moment == Moment.LAST_BAR && kept != null ? kept : current == null ? null : current.bar();
    }

    BookPositions positions() {
        return held;
    }

    /** For a book, before any of its other analytics is created. */
    Ledger createLedger(AnalyticContext context) {
        ledger = new Ledger(context, held, prices);
        return ledger;
    }

    Ledger ledger() {
        return requireNonNull(ledger);
    }

    Holdings holdings() {
        return positions.holdings();
    }

    Section[] sections() {
        return sections;
    }

    void adopt(ScopeSetup next) {
        beginsAnew =
                setup != null && setup.plan().firstPositions() != next.plan().firstPositions();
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
        beforeTrades = null;
        for (RunningAnalytic analytic : perBar) {
            analytic.onBar(market.returns, market.calendar);
        }
        if (held.followsPrices()) {
            boolean holdsTheSame = held.revalue();
            for (RunningAnalytic analytic : perBar) {
                if (holdsTheSame) {
                    analytic.onRevalued(positions);
                } else {
                    analytic.onPositions(positions);
                }
            }
        }
    }

    void onDayClose(TradingDay day) {
        for (RunningAnalytic analytic : setup().analytics()) {
            analytic.onDayClose(day);
        }
        if (ledger != null) {
            ledger.endDay();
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

    /** Once every book has had the bar, since a parent's shares depend on its children's positions. */
    void updateShares() {
        if (held.followsPrices() || (contributions != null && contributions.hasChanged())) {
            fillShares();
        }
    }

    /** Writes the limits' columns, after a bar. */
    void judgeBar() {
        LimitSet limits = setup().limits();
        if (limits.hasWork()) {
            limits.judge(setup().bar(), afterJumps(core.market().atLastBar(occasion)));
        }
    }

    /** The same after a trade or a command, or as time passes. Until the first live bar nothing is judged. */
    void judgeBetweenBars() {
        if (core.hasLiveBar()) {
            publishDay(occasionAt(Long.MIN_VALUE));
            setup().limits().judge(setup().bar(), occasion);
        }
    }

    void judgeIfBehind() {
        if (contributions != null && contributions.hasChanged()) {
            fillShares();
        }
        LimitSet limits = setup().limits();
        if (limits.size() > 0 && core.hasLiveBar() && limits.isBehind(setup().bar(), occasionAt(Long.MIN_VALUE))) {
            limits.judge(setup().bar(), occasion);
        }
    }

    /** Now, or at this time if that is later. */
    Occasion occasionAt(long timeMs) {
        return afterJumps(core.market().betweenBars(timeMs, occasion));
    }

    void publishDay(Occasion at) {
        ledger().publishDay(at.opensDayAt(core.market().history.count()));
    }

    /** Changes a position of its own, and so its ancestors' too. {@link #tellTrades} has to follow in each. */
    void trade(Trade trade) {
        double gain = held.own().trade(trade, prices);
        for (Scope book = this; book != null; book = book.setup().parent()) {
            book.keepBarReading();
            book.ledger().onTrade(trade.instrument(), gain);
            book.held.onTrade(trade.instrument());
        }
    }

    /** Scales its own quantities by the bar's splits, before any book takes that bar. */
    void split() {
        for (int i = 0; i < held.own().width() && held.followsPrices(); i++) {
            if (prices.split(i) != 1) {
                held.own().split(i, prices.split(i));
                for (Scope book = this; book != null; book = book.setup().parent()) {
                    book.held.addUp(i);
                }
            }
        }
    }

    /** Adds the positions up again after its children have changed, and returns whether they have moved. */
    boolean recount(Market market) {
        boolean hasMoved = held.recount();
        if (ledger != null && (beginsAnew || !ledger.isOpen())) {
            ledger.open(market.history.count(), market.firstBarOfDay);
        }
        beginsAnew = false;
        return hasMoved;
    }

    void tellTrades() {
        for (RunningAnalytic analytic : setup().analytics()) {
            if (setup().watched().has(analytic)) {
                analytic.onWatchedPositions(positions);
            } else {
                analytic.onPositions(positions);
            }
        }
        fillShares();
    }

    void tellPositions(RunningAnalytic analytic) {
        analytic.onPositions(positions);
    }

    void fillShares() {
        if (ledger == null) {
            return;
        }
        Frame frame = setup().bar();
        double[] shares = frame.shares().amounts();
        ledger.exposures().publish(shares, core.sectors(), held.total());
        if (contributions != null) {
            contributions.fill(
                    shares, frame.shape().parts().numberCount(), holdings(), core.sectors(), setup().childHoldings());
        }
        frame.shares().relist();
    }

    private void keepBarReading() {
        if (beforeTrades == null) {
            setup().beforeTrades().copyOwnFrom(setup().bar());
            beforeTrades = setup().beforeTrades();
        }
    }

    private Occasion afterJumps(Occasion at) {
        return at.after(Math.max(lastMultiJumpMs, core.setups().inForce().own().scope().lastMultiJumpMs));
    }

    private void keepNotices(StateKeeper state) {
        lastMultiJumpMs = state.keep(lastMultiJumpMs);
        regime.keepState(state);
        if (regime.isWaiting()) {
            core.onRegimeAnnounced();
        }
    }
}
