package org.tailwatch.engine.universe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.analytic.AnalyticName;
import org.tailwatch.engine.analytic.InstalledAnalytic;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.analytic.WarmUp;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.fit.FitRunner;
import org.tailwatch.engine.money.Ledger;
import org.tailwatch.engine.money.Stakes;
import org.tailwatch.engine.state.SavedSections;
import org.tailwatch.engine.state.Section;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.models.contract.CumulativeFit;
import org.tailwatch.models.contract.Reshape;

/**
 * Builds a universe from saved sections, with the same instruments or with others. The engine's own sections must be
 * readable. If one of a provider's is not, all of its analytics are warmed from the history, so that they agree.
 */
public final class Restoration {
    private final SavedUniverse saved;
    private final Surroundings surroundings;
    private final Map<String, Failure> failures = new TreeMap<>();
    private Instruments instruments;
    private Reshape reshape = Reshape.NONE;
    private @Nullable SavedUniverse reworked;

    // For a universe that is built from a running one: that one, and one of the two reasons.
    private @Nullable UniverseCore predecessor;
    private @Nullable InstrumentChange instrumentChange;
    private @Nullable Repair repair;

    private record Failure(String cause, boolean isOutdated, boolean isReworked) {}

    private static final class UnreadableState extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    public Restoration(SavedUniverse saved, Surroundings surroundings) {
        this.saved = saved;
        this.surroundings = surroundings;
        instruments = saved.instruments();
    }

    /**
     * Builds the universe that follows a change of instruments. The earlier one stands still meanwhile, and is not changed.
     *
     * @throws ConfigException if an instrument that goes is held, or an analytic cannot run on the new ones
     */
    public static UniverseCore changeInstruments(UniverseCore earlier, InstrumentChange change) {
        return earlier.setups().whilePinned(() -> {
            Restoration restoration = new Restoration(SavedUniverse.of(earlier), earlier.surroundings());
            Instruments before = restoration.instruments;
            Instruments after = change.after();
            restoration.saved.spec().requireRoomFor(after.priced().size());
            requireNotHeld(earlier.latestSetup(), after.reshapeFrom(before));
            restoration.predecessor = earlier;
            restoration.instrumentChange = change;
            restoration.instruments = after;
            restoration.reshape = after.differsInNamesAloneFrom(before) ? Reshape.NONE : after.reshapeFrom(before);
            return restoration.run(RestoreListener.NONE);
        });
    }

    /** The same for the universe that follows a late action. */
    static UniverseCore repair(UniverseCore earlier, Repair repair) {
        return earlier.setups().whilePinned(() -> {
            Restoration restoration = new Restoration(SavedUniverse.of(earlier), earlier.surroundings());
            restoration.predecessor = earlier;
            restoration.repair = repair;
            return restoration.run(RestoreListener.NONE);
        });
    }

    /** Lets the earlier universe go, once nothing can keep its successor from taking over. */
    public static void handOver(UniverseCore earlier, UniverseCore next, InstrumentChange change, FitRunner runner) {
        earlier.log().instruments(change);
        handOver(earlier, next, runner);
    }

    static void handOver(UniverseCore earlier, UniverseCore next, FitRunner runner) {
        earlier.signals().handOverTo(next.signals());
        for (ScopeSetup book : next.setups().inForce().bookSetups()) {
            book.limits()
                    .inheritRemovals(
                            earlier.setups().inForce().of(book.scope().id()).limits());
        }
        next.connect(earlier.log(), runner);
        earlier.setups().close();
    }

    /** Offers the state that a replay has worked out, for the providers whose saved state is of an older version. */
    public Restoration orReworked(SavedUniverse replayed) {
        reworked = replayed;
        return this;
    }

    public UniverseCore run(RestoreListener listener) {
        while (true) {
            try {
                return attempt(listener);
            } catch (UnreadableState halfRestored) {
                // The provider is among the failures now, and the next attempt creates its analytics afresh.
            }
        }
    }

    private UniverseCore attempt(RestoreListener listener) {
        SavedSetup setup = saved.setup();
        UniverseCore core = new UniverseCore(setup.spec(), instruments, setup.historyBars(), surroundings);
        Market market = core.market();
        restoreMarket(market);
        SetupBuilder builder = new SetupBuilder(core);
        builder.reserveBookIds(setup.nextBookId());
        Set<String> missing = new TreeSet<>();
        setup.scopes().forEach(scope -> create(builder, scope, missing));

        List<RunningAnalytic> all = setup.scopes().stream()
                .flatMap(scope -> builder.plan(scope.id()).analytics().stream())
                .toList();
        List<RunningAnalytic> running =
                all.stream().filter(analytic -> !analytic.isAbsent()).toList();
        running.forEach(
                analytic -> obstacle(saved, analytic).ifPresent(cause -> noteFailure(analytic, cause, running)));
        learnNewcomer(core, running);

        restoreOwn(new Section(SignalQueue.SECTION, 1, core.signals()::keepState));
        setup.scopes()
                .forEach(scope ->
                        Stream.of(builder.plan(scope.id()).scope().sections()).forEach(this::restoreOwn));
        for (RunningAnalytic analytic : all) {
            Failure failure = failures.get(analytic.provider());
            if (failure == null || failure.isReworked()) {
                // The limits' states are what the host was told, which a replay with other models need not repeat.
                boolean isOutdated = failure != null
                        || (analytic.name().isOwn()
                                && !analytic.name().key().equals(AnalyticName.LIMITS.key())
                                && versionIn(saved, analytic) < analytic.stateVersion());
                restore(isOutdated && reworked != null ? reworked : saved, analytic, running);
                builder.markWarm(analytic);
            }
        }

        if (repair != null) {
            repair.applyTo(market, builder.books());
        }
        // Format 1 did not keep the day's profit, so that is worked out with today's positions.
        builder.books().stream()
                .map(book -> book.scope().ledger())
                .filter(ledger -> !ledger.isOpen() && market.calendar.isDayOpen())
                .forEach(Ledger::markDayPartial);
        BookTree tree = new BookTree(builder.books());
        PreparedChange change = builder.build(
                new WarmUp.Span(market.history.start(), market.history.count()),
                id -> tree.stakesOf(builder.plan(id)).risks(market.returns.valuation()));
        change.warmUp().run(fit -> true, () -> true);
        core.setups().publish(change);
        core.adoptChanges();
        core.setups().stampFrames();
        report(listener, running, missing);
        return core;
    }

    private void create(SetupBuilder builder, SavedSetup.SavedScope scope, Set<String> missing) {
        int id = scope.id();
        if (id != Scope.UNIVERSE_ID) {
            int width = saved.spec().tradable(instruments).size();
            double[] first = reshape.isChange() ? new double[width] : scope.firstPositions();
            reshape.move(scope.firstPositions(), 0, first, 0);
            builder.openBook(id, scope.spec(), Stakes.none(width));
            builder.setFirstPositions(id, first, scope.warmedAtBar());
        }
        // The shared models that are not there come first, since the other stand-ins hold on to them.
        List<SavedSetup.SavedAnalytic> analytics = new ArrayList<>(scope.analytics());
        analytics.sort(Comparator.comparing(analytic -> !analytic.name().isShared()));
        for (SavedSetup.SavedAnalytic analytic : analytics) {
            AnalyticName name = analytic.name();
            Optional<InstalledAnalytic> provider = surroundings.find(name.provider());
            if (name.key().equals(AnalyticName.LIMITS.key())) {
                builder.setLimits(id);
            } else if (analytic.isAbsent() || (!name.isOwn() && provider.isEmpty())) {
                builder.attachStandIn(
                        id,
                        name,
                        analytic.barColumns(),
                        analytic.dayColumns(),
                        name.isShared() ? List.of() : builder.absentModelsOf(name.provider()));
                if (!analytic.isAbsent()) {
                    missing.add(name.provider());
                }
            } else if (!name.isOwn() && !name.isShared() && builder.wants(id, provider.orElseThrow())) {
                builder.attach(id, provider.orElseThrow());
            }
        }
    }

    private Optional<String> obstacle(SavedUniverse source, RunningAnalytic analytic) {
        int version = versionIn(source, analytic);
        if (analytic.stateVersion() == RunningAnalytic.KEEPS_NO_STATE) {
            return Optional.of("it keeps no state");
        }
        if (!analytic.readsStateOf(version)) {
            return Optional.of(
                    version > analytic.stateVersion()
                            ? "its state is of version " + version + ", and it reads up to " + analytic.stateVersion()
                            : "it has changed since its state was saved");
        }
        if (repair != null && repair.warmsModelsAgain() && !analytic.name().isOwn()) {
            return Optional.of("an action has come late");
        }
        return reshape.isChange() && !analytic.followsInstruments()
                ? Optional.of("the instruments have changed")
                : Optional.empty();
    }

    private void noteFailure(RunningAnalytic analytic, String cause, List<RunningAnalytic> running) {
        if (analytic.name().isOwn()) {
            throw new IllegalStateException("the section of '" + analytic.key() + "' cannot be read: " + cause);
        }
        boolean isOutdated = versionIn(saved, analytic) < analytic.stateVersion();
        SavedUniverse replayed = reworked;
        failures.computeIfAbsent(
                analytic.provider(),
                provider -> new Failure(
                        cause,
                        isOutdated,
                        isOutdated
                                && replayed != null
                                && running.stream()
                                        .filter(each -> each.provider().equals(provider))
                                        .allMatch(
                                                each -> obstacle(replayed, each).isEmpty())));
    }

    private void restore(SavedUniverse source, RunningAnalytic analytic, List<RunningAnalytic> running) {
        try {
            // A change of instruments can correct a column. Otherwise the columns are as they were saved.
            if (!reshape.isChange()) {
                restoreState(source, analytic);
            }
            restoreOutputs(source, analytic);
            if (reshape.isChange()) {
                restoreState(source, analytic);
            }
        } catch (RuntimeException | LinkageError fault) {
            String cause = "its state did not fit: " + fault.getMessage();
            if (failures.containsKey(analytic.provider())) {
                failures.put(analytic.provider(), new Failure(cause, true, false));
            }
            noteFailure(analytic, cause, running);
            throw new UnreadableState();
        }
        // A run that was under way can be finished only by the journal that has its result.
        if (predecessor != null || source != saved || versionIn(source, analytic) != analytic.stateVersion()) {
            Stream.of(analytic.outputs().jobs()).forEach(FitJob::restart);
        }
    }

    private void restoreState(SavedUniverse source, RunningAnalytic analytic) {
        if (!analytic.isAbsent()) {
            read(
                    source.sections().require(ScopeSetup.modelSection(analytic.scopeId(), analytic.key())),
                    analytic::keepState);
        }
    }

    private void restoreOutputs(SavedUniverse source, RunningAnalytic analytic) {
        Optional<SavedSetup.SavedAnalytic> listed = source.setup().scopes().stream()
                .filter(scope -> scope.id() == analytic.scopeId())
                .flatMap(scope -> scope.find(analytic.key()).stream())
                .findFirst();
        // A stand-in for an analytic that was running must not show its last numbers.
        if (listed.isPresent() && listed.get().isAbsent() == analytic.isAbsent()) {
            UnaryOperator<List<String>> current = columns -> instrumentChange == null || analytic.isAbsent()
                    ? columns
                    : columns.stream().map(instruments::currentColumn).toList();
            analytic.outputs()
                    .restore(
                            source.sections()
                                    .require(ScopeSetup.outputsSection(analytic.scopeId(), analytic.key()))
                                    .reader(Reshape.NONE),
                            current.apply(listed.get().barColumns()),
                            current.apply(listed.get().dayColumns()));
        }
    }

    /** A section that an older format lacks, or has less of, is taken from a replay. With none, what is lacking keeps its first values. */
    private void restoreOwn(Section section) {
        boolean isCurrent = saved.sections()
                .find(section.name())
                .filter(found -> found.version() >= section.version())
                .isPresent();
        (isCurrent || reworked == null ? saved : reworked)
                .sections()
                .find(section.name())
                .ifPresent(found -> {
                    if (found.version() > section.version()) {
                        throw new IllegalStateException(
                                "its section '" + section.name() + "' is of the later version " + found.version());
                    }
                    read(found, section.content());
                });
    }

    /** After a change of instruments, a model may leave the end of its state unread and work it out again. */
    private void read(SavedSections.Saved section, Consumer<StateKeeper> content) {
        StateReader in = section.reader(reshape);
        content.accept(in);
        if (!reshape.isChange()) {
            in.requireEnd();
        }
    }

    private void restoreMarket(Market market) {
        if (predecessor == null) {
            read(saved.sections().require(Market.HISTORY), market.history::keepState);
        } else {
            market.history.copyFrom(
                    repair == null ? predecessor.market().history : repair.history(),
                    instruments.reshapeFrom(saved.instruments()));
        }
        newcomerWithPast().ifPresent(change -> {
            if (market.history.fillIn(instruments.indexOf(change.symbol()), change.pastTimesMs(), change.pastPrices())
                    == 0) {
                throw new ConfigException("no past price of '" + change.symbol() + "' falls on one of the "
                        + (market.history.count() - market.history.start()) + " bars of the universe's history");
            }
        });
        Stream.of(market.sections)
                .filter(section -> !section.name().equals(Market.HISTORY))
                .forEach(this::restoreOwn);
        if (reworked == null && saved.sections().find(Market.TRADES).isEmpty()) {
            market.completeFormatOne();
        }
    }

    private Optional<InstrumentChange> newcomerWithPast() {
        return Optional.ofNullable(instrumentChange)
                .filter(change ->
                        change.pastPrices().length > 0 && reshape.isNewcomer(instruments.indexOf(change.symbol())));
    }

    /** Runs the shared models over the history. What is then restored overwrites all that they learned but the newcomer's. */
    private void learnNewcomer(UniverseCore core, List<RunningAnalytic> running) {
        if (newcomerWithPast().isPresent()) {
            Market market = core.market();
            RunningAnalytic[] models = running.stream()
                    .filter(analytic -> analytic.name().isShared() && !failures.containsKey(analytic.provider()))
                    .toArray(RunningAnalytic[]::new);
            WarmUp warmUp = new WarmUp(
                    market::newRerun,
                    market.history,
                    new WarmUp.Span(market.history.start(), market.history.count()),
                    List.of(new WarmUp.Group(Scope.UNIVERSE_ID, models, new double[0], new double[0])));
            warmUp.run(CumulativeFit.class::isInstance, () -> true);
            warmUp.finish(market.calendar);
            market.returns.takeOver(warmUp.returns(), reshape::isNewcomer);
        }
    }

    private void report(RestoreListener listener, List<RunningAnalytic> running, Set<String> missing) {
        missing.forEach(listener::onMissing);
        running.stream()
                .filter(analytic -> !analytic.name().isOwn() && !failures.containsKey(analytic.provider()))
                .forEach(analytic ->
                        listener.onAttached(analytic.provider(), versionIn(saved, analytic), analytic.stateVersion()));
        failures.forEach((provider, failure) -> {
            if (failure.isReworked()) {
                listener.onReworked(provider);
            } else {
                listener.onWarmed(provider, failure.cause(), failure.isOutdated());
            }
        });
    }

    private static int versionIn(SavedUniverse source, RunningAnalytic analytic) {
        return source.sections()
                .find(ScopeSetup.modelSection(analytic.scopeId(), analytic.key()))
                .map(SavedSections.Saved::version)
                .orElse(RunningAnalytic.KEEPS_NO_STATE);
    }

    private static void requireNotHeld(UniverseSetup setup, Reshape change) {
        for (int index = 0; index < change.savedWidth(); index++) {
            int leaving = index;
            List<String> holders = change.indexOfSaved(index) != Reshape.NOWHERE
                    ? List.of()
                    : setup.books().stream()
                            .filter(book -> leaving < book.positions().own().width()
                                    && book.positions().own().holds(leaving))
                            .map(Scope::name)
                            .toList();
            if (!holders.isEmpty()) {
                throw new ConfigException(
                        "'" + setup.instruments().priced().get(index) + "' cannot be retired while it is held by "
                                + String.join(", ", holders) + "; close those positions first");
            }
        }
    }
}
