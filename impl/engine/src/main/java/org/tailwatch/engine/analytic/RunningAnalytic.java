package org.tailwatch.engine.analytic;

import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.fit.FitScheduler;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.support.FaultSite;
import org.tailwatch.models.contract.Model;

/**
 * One analytic in one universe or book, with its outputs. A fault inside it goes no further than its own columns and those
 * of the analytics that share it. Until it has {@linkplain #join joined}, nothing that it does reaches its home.
 */
public final class RunningAnalytic implements FitJob.Owner {
    /** The state version of an analytic that is not {@link Restorable}. */
    public static final int KEEPS_NO_STATE = 0;

    private static final RunningAnalytic[] NO_NEEDS = {};

    private final AnalyticHome home;
    private final AnalyticName name;
    private final InstalledAnalytic.Presence presence;
    private final FaultSite faults;

    // These are set once, when the analytic has been created.
    private WeakReference<@Nullable AnalyticCode> code = new WeakReference<>(null);
    private @Nullable AnalyticCode unheldCode;
    private AnalyticOutputs outputs = new AnalyticOutputs(List.of(), List.of(), List.of(), null);
    private RunningAnalytic[] needs = NO_NEEDS;
    private Set<String> keysRead = Set.of();
    private int stateVersion;
    private boolean isOwnModel;
    private boolean followsInstruments;
    private boolean isConvex;
    private boolean wantsAdvice;

    private @Nullable RegimeNotice warmUpRegime;
    private boolean hasJoined;
    private boolean failedOnBar;
    private volatile boolean isAbsent;

    RunningAnalytic(AnalyticHome home, AnalyticName name, InstalledAnalytic.Presence presence) {
        this.home = home;
        this.name = name;
        this.presence = presence;
        faults = new FaultSite("analytic '" + name.provider() + "' of " + home.describe(), home.counters()::onError);
    }

    /** The columns of an analytic that is not there. They read as absent. */
    public static RunningAnalytic standIn(
            AnalyticHome home,
            AnalyticName name,
            List<String> barColumns,
            List<String> dayColumns,
            List<RunningAnalytic> needs) {
        RunningAnalytic standIn = new RunningAnalytic(home, name, new InstalledAnalytic.Presence());
        standIn.outputs = new AnalyticOutputs(
                barColumns.stream().map(Cell::new).toList(),
                dayColumns.stream().map(Cell::new).toList(),
                List.of(),
                null);
        standIn.needs = needs.toArray(NO_NEEDS);
        standIn.markAbsent();
        return standIn;
    }

    void complete(
            Analytic analytic,
            List<Fit> fits,
            AnalyticOutputs declared,
            Collection<RunningAnalytic> shared,
            Set<String> keys) {
        unheldCode = new AnalyticCode(presence, analytic, fits);

        code = new WeakReference<>(unheldCode);
        outputs = declared;
        needs = shared.isEmpty() ? NO_NEEDS : shared.toArray(NO_NEEDS);
        keysRead = Set.copyOf(keys);
        stateVersion = analytic instanceof Restorable restorable ? restorable.stateVersion() : KEEPS_NO_STATE;
        isOwnModel = analytic instanceof Model;
        followsInstruments = analytic instanceof Model model && model.followsInstruments();
        isConvex = !(analytic instanceof Model own) || own.isConvex();
    }

    /** For one of many books, once its state has been restored. */
    public void listFootprint() {
        if (unheldCode != null && unheldCode.analytic instanceof Model model) {
            unheldCode.footprint = Footprint.of(model);
        }
    }

    Optional<AnalyticCode> takeCode() {
        Optional<AnalyticCode> taken = Optional.ofNullable(unheldCode);
        unheldCode = null;
        return taken;
    }

    /** Null once it has gone. */
    @Nullable
    Analytic analytic() {
        AnalyticCode current = code.get();
        return current == null ? null : current.analytic;
    }

    AnalyticHome home() {
        return home;
    }

    public AnalyticName name() {
        return name;
    }

    public AnalyticOutputs outputs() {
        return outputs;
    }

    /** The shared models that it asked for. */
    public List<RunningAnalytic> needs() {
        return List.of(needs);
    }

    public boolean readsAnyOf(Set<String> keys) {
        return keysRead.stream()
                .anyMatch(read -> keys.contains(read)
                        || (read.endsWith(".") && keys.stream().anyMatch(key -> key.startsWith(read))));
    }

    /** One of our models is given no state of another version. The engine's own analytics and a host's read their older ones. */
    public boolean readsStateOf(int version) {
        return version != KEEPS_NO_STATE
                && ((isOwnModel && !name.isOwn()) ? version == stateVersion : version <= stateVersion);
    }

    @Override
    public boolean isOwnModel() {
        return isOwnModel;
    }

    /** From another thread it may be a bar old. */
    public boolean failedOnBar() {
        return failedOnBar && !isAbsent;
    }

    public boolean followsInstruments() {
        return followsInstruments;
    }

    /** A host's analytic is taken to be. */
    public boolean isConvex() {
        return isConvex;
    }

    /** The highest of its own state version and those of the models that it shares. */
    public int providerVersion() {
        return Stream.of(needs).mapToInt(RunningAnalytic::providerVersion).reduce(stateVersion, Math::max);
    }

    /** From any thread. */
    public boolean isRunning() {
        return !isAbsent && !presence.isGone();
    }

    public boolean isAbsent() {
        return isAbsent;
    }

    /** Whether its provider has gone, and its home has not yet acted on that. */
    public boolean hasJustLeft() {
        return !isAbsent && presence.isGone();
    }

    public void markAbsent() {
        release();
        outputs.clearBar(ValueStatus.ABSENT);
    }

    /** On the bar lane: it has gone or been replaced, and is never called again. */
    public void release() {
        isAbsent = true;
        AnalyticCode current = code.get();
        if (current != null) {
            current.drop();
        }
        for (FitJob job : outputs.jobs()) {
            job.abandon();
        }
        faults.logTotal();
    }

    void warmWith(RegimeNotice regime) {
        warmUpRegime = regime;
    }

    /** On the bar lane: from now on its signals and fits are heard. */
    public void resume(FitScheduler fits) {
        hasJoined = true;
        warmUpRegime = null;
        for (FitJob job : outputs.jobs()) {
            fits.enlist(job);
        }
    }

    /** The same, for one that was warmed and not restored. */
    public void join(FitScheduler fits) {
        resume(fits);
        try {
            if (analytic() instanceof Model model) {
                model.onJoin();
            }
        } catch (Throwable fault) {
            fail(fault);
        }
    }

    boolean hasJoined() {
        return hasJoined;
    }

    void announceRegime(int days, long bars) {
        if (hasJoined) {
            home.announceRegime(days, bars);
        } else if (warmUpRegime != null) {
            warmUpRegime.announce(days, bars);
        }
    }

    /** What its next bar will read. */
    Footprint footprint() {
        AnalyticCode current = code.get();
        return current == null ? Footprint.NONE : current.footprint;
    }

    public void onBar(BarReturns bar, TradingCalendar calendar) {
        Analytic analytic = analytic();
        if (analytic == null) {
            return;
        }
        failedOnBar = hasJoined && needsOneThatFailed();
        try {
            if (failedOnBar) {
                outputs.clearBar(ValueStatus.FAILED);
            } else if (calendar.isOvernight()) {
                analytic.onOvernightBar(bar);
            } else {
                analytic.onBar(bar);
            }
        } catch (Throwable fault) {
            failedOnBar = true;
            fail(fault);
        }
    }

    public void onNewRegime(int days, long bars) {
        try {
            Analytic analytic = analytic();
            if (analytic != null) {
                analytic.onNewRegime(days, bars);
            }
        } catch (Throwable fault) {
            fail(fault);
        }
    }

    public void onPositions(Positions positions) {
        try {
            Analytic analytic = analytic();
            if (analytic != null) {
                analytic.onPositions(positions);
            }
        } catch (Throwable fault) {
            fail(fault);
        }
    }

    /** For one whose columns a limit watches, and which so have to follow a trade at once. */
    public void onWatchedPositions(Positions positions) {
        if (!isOwnModel) {
            onTrial(positions);
        }
        onPositions(positions);
        try {
            if (analytic() instanceof Model model) {
                model.catchUp();
            }
        } catch (Throwable fault) {
            fail(fault);
        }
    }

    public boolean canMeasure(int instrument) {
        return !(analytic() instanceof Model model) || model.canMeasure(instrument);
    }

    void wantAdvice() {
        wantsAdvice = true;
        home.onAdviceWanted();
    }

    /** It is called only if it has asked to be. */
    public void advise() {
        try {
            if (wantsAdvice && analytic() instanceof Model model) {
                wantsAdvice = false;
                model.advise();
            }
        } catch (Throwable fault) {
            fail(fault);
        }
    }

    public void onRevalued(Positions positions) {
        try {
            Analytic analytic = analytic();
            if (analytic instanceof Model model) {
                model.onRevalued(positions);
            } else if (analytic != null) {
                analytic.onPositions(positions);
            }
        } catch (Throwable fault) {
            fail(fault);
        }
    }

    public void onTrial(Positions proposed) {
        try {
            Analytic analytic = analytic();
            if (analytic != null) {
                analytic.onTrial(proposed);
            }
        } catch (Throwable fault) {
            fail(fault);
        }
    }

    /** It is told only if it shares that model. */
    public void onFitOf(FitJob.Owner shared) {
        try {
            for (RunningAnalytic needed : needs) {
                if (needed == shared && analytic() instanceof Model model) {
                    model.onSharedFit();
                }
            }
        } catch (Throwable fault) {
            fail(fault);
        }
    }

    public void onDayClose(TradingDay day) {
        Analytic analytic = analytic();
        outputs.clearDay(analytic == null ? ValueStatus.ABSENT : ValueStatus.LATE);
        try {
            if (analytic != null) {
                analytic.onDayClose(day);
            }
        } catch (Throwable fault) {
            outputs.clearDay(ValueStatus.FAILED);
            faults.report(fault);
        }
        for (FitJob job : outputs.jobs()) {
            job.markDayClose();
        }
    }

    /** One that throws while it is saved leaves a section that will not restore. While it is restored, the fault is the caller's. */
    public void keepState(StateKeeper state) {
        try {
            if (analytic() instanceof Restorable restorable) {
                restorable.keepState(state);
            }
        } catch (Throwable fault) {
            if (state.isRestoring()) {
                throw new IllegalStateException(fault.toString(), fault);
            }
            faults.report(fault);
        }
    }

    @Override
    public int scopeId() {
        return home.id();
    }

    @Override
    public String key() {
        return name.key();
    }

    @Override
    public String provider() {
        return name.provider();
    }

    @Override
    public int stateVersion() {
        return stateVersion;
    }

    @Override
    public @Nullable Fit fit(int index) {
        AnalyticCode current = code.get();
        List<Fit> fits = current == null ? List.of() : current.fits;
        return index < fits.size() ? fits.get(index) : null;
    }

    @Override
    public FaultSite faults() {
        return faults;
    }

    @Override
    public void onRequest(FitJob job) {
        if (hasJoined) {
            home.onFitRequested(job);
        }
    }

    @Override
    public void onComputed() {
        home.onFitComputed();
    }

    @Override
    public void onAgeChanged() {
        home.onFitAgeChanged();
    }

    private boolean needsOneThatFailed() {
        for (RunningAnalytic needed : needs) {
            if (needed.failedOnBar) {
                return true;
            }
        }
        return false;
    }

    private void fail(Throwable fault) {
        outputs.clearBar(ValueStatus.FAILED);
        faults.report(fault);
    }
}
