package org.tailwatch.engine.analytic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.prices.BarHistory;
import org.tailwatch.engine.prices.ReturnTracker;

/**
 * Warms new analytics on the universe's history, off the bar lane and with a calendar of its own. The lane then plays them
 * the few bars that came meanwhile, and goes on with them between two bars.
 */
public final class WarmUp {
    /**
     * With the analytics and their positions, all that decides how a warm-up comes out, so that a replay can repeat it.
     *
     * @param fitsUntilBar later bars only ask for their fits, which lets the warm-up catch up with a fast feed
     */
    public record Span(long fromBar, long fitsUntilBar) {}

    /**
     * The new analytics of one book, or of the universe.
     *
     * @param first the positions that they were created with
     * @param held the positions that they are taken to have held throughout
     */
    public record Group(int scopeId, RunningAnalytic[] analytics, double[] first, double[] held) {}

    private static final int MAX_CATCH_UPS = 100;
    // Few enough to stay in the caches while the whole span is played to them.
    private static final int GROUPS_AT_A_TIME = 24;
    private static final RunningAnalytic[] NONE = {};

    private final Span span;
    private final BarHistory history;
    private final Supplier<ReturnTracker> newTracker;
    private final Group[] groups;
    private final RegimeNotice[] regimes;
    private final BarHistory.Row row;

    private ReturnTracker returns;
    // The groups that are being played.
    private final Runnable onDayClosed = this::onDayClosed;
    private int firstGroup;
    private int endGroup;
    private List<FitJob> jobs = List.of();
    private volatile long nextBar;
    private boolean skippedBars;

    /** The universe's group comes first. */
    public WarmUp(Supplier<ReturnTracker> newTracker, BarHistory history, Span span, List<Group> groups) {
        this.newTracker = newTracker;
        this.span = span;
        this.history = history;

        this.groups = groups.toArray(Group[]::new);
        regimes = Stream.generate(RegimeNotice::new).limit(groups.size()).toArray(RegimeNotice[]::new);
        returns = newTracker.get();
        row = history.newRow();
        endGroup = groups.size();
        nextBar = span.fitsUntilBar();
    }

    public Span span() {
        return span;
    }

    /** The returns as the history alone gives them. */
    public ReturnTracker returns() {
        return returns;
    }

    /** From any thread: the first bar that the analytics have not had. */
    public long nextBar() {
        return nextBar;
    }

    /** Off the bar lane: plays the span, and runs the fits that it is told to. It gives up once it is no longer wanted. */
    public void run(Predicate<Fit> runsFit, BooleanSupplier wanted) {
        // Copied first, since the fits take long enough for a fast feed to overwrite it.
        Map<Long, BarHistory.Row> past = new LinkedHashMap<>();
        for (long number = span.fromBar(); number < span.fitsUntilBar() && groups.length > 0; number++) {
            BarHistory.Row copy = history.newRow();
            if (history.read(number, copy)) {
                past.put(number, copy);
            }
        }
        for (firstGroup = 0; firstGroup < groups.length; firstGroup = endGroup) {
            endGroup = Math.min(groups.length, firstGroup + GROUPS_AT_A_TIME);
            returns = newTracker.get();
            jobs = beginGroups(runsFit);
            past.entrySet().stream()
                    .takeWhile(unused -> wanted.getAsBoolean())
                    .forEach(bar -> play(bar.getKey(), bar.getValue()));
            // A day that has closed by the end of the span gets its fits here too.
            if (returns.calendar().barEndsDay()) {
                closeDay();
            }
        }
        // Later requests merge, and are served once the analytics are on the lane.
        jobs = List.of();
        firstGroup = 0;
    }

    /** Off the bar lane: plays the bars that have come meanwhile, as far as the supplier allows. */
    public void catchUp(LongSupplier endBar) {
        for (int round = 0; round < MAX_CATCH_UPS && nextBar < endBar.getAsLong(); round++) {
            playUntil(endBar.getAsLong());
        }
    }

    /** On the bar lane: plays the rest. It returns whether its span would give the same result again. */
    public boolean finish(TradingCalendar live) {
        playUntil(history.count());
        if (!live.isDayOpen()) {
            closeDay();
        }
        return groups.length == 0 || (!skippedBars && history.holds(span.fromBar()));
    }

    /** Returns the fits that are to be run for them. */
    private List<FitJob> beginGroups(Predicate<Fit> runsFit) {
        List<FitJob> wanted = new ArrayList<>();
        for (int k = firstGroup; k < endGroup; k++) {
            Group group = groups[k];
            for (RunningAnalytic analytic : group.analytics()) {
                analytic.warmWith(regimes[k]);
                if (!Arrays.equals(group.first(), group.held())) {
                    analytic.onPositions(new PositionTable(group.held()));
                }
                Stream.of(analytic.outputs().jobs())
                        .filter(job -> runsFit.test(requireNonNull(analytic.fit(job.index()))))
                        .forEach(wanted::add);
            }
        }
        return wanted;
    }

    private void playUntil(long endBar) {
        for (long number = groups.length == 0 ? endBar : nextBar; number < endBar; number++) {
            if (history.read(number, row)) {
                play(number, row);
            } else {
                skippedBars = true;
                number = Math.max(number, history.start() - 1);
            }
        }
        nextBar = endBar;
    }

    private void play(long number, BarHistory.Row past) {
        returns.advance(past, number, onDayClosed);
        for (int k = firstGroup; k < endGroup; k++) {
            if (regimes[k].isWaiting()) {
                regimes[k].deliverTo(NONE, groups[k].analytics());
            }
            for (RunningAnalytic analytic : groups[k].analytics()) {
                analytic.onBar(returns, returns.calendar());
            }
        }
        runFits();
        if (returns.calendar().isDaily()) {
            closeDay();
        }
    }

    private void closeDay() {
        if (returns.calendar().isDayOpen()) {
            returns.calendar().closeDay();
            onDayClosed();
        }
    }

    private void onDayClosed() {
        for (int k = firstGroup; k < endGroup; k++) {
            for (RunningAnalytic analytic : groups[k].analytics()) {
                analytic.onDayClose(returns.calendar());
            }
        }
        runFits();
    }

    /** One fit's result can ask for another. */
    private void runFits() {
        for (boolean anyRan = true; anyRan; ) {
            anyRan = false;
            for (int k = 0; k < jobs.size(); k++) {
                FitJob job = jobs.get(k);
                if (job.isDue()) {
                    anyRan = true;
                    job.capture(FitJob.NOT_DUE);
                    if (job.isWaiting()) {
                        job.computeHere();
                        job.install();
                    }
                }
            }
        }
    }
}
