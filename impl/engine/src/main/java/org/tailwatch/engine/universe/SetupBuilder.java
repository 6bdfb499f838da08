package org.tailwatch.engine.universe;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.analytic.AnalyticName;
import org.tailwatch.engine.analytic.Declarations;
import org.tailwatch.engine.analytic.InstalledAnalytic;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.analytic.Setting;
import org.tailwatch.engine.analytic.WarmUp;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.KeyValues;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.config.Settings;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.limits.LimitSet;
import org.tailwatch.engine.money.Stakes;
import org.tailwatch.engine.prices.Conventions;
import org.tailwatch.engine.prices.DataQuality;
import org.tailwatch.engine.prices.PriceFacts;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;

/**
 * Builds a universe's next setup from its latest one, off the bar lane. A host's request, a journal's record and a snapshot
 * all come through here. Nothing takes effect until the result is published, so any step may throw.
 */
final class SetupBuilder {
    private static final InstalledAnalytic.Presence ALWAYS = new InstalledAnalytic.Presence();

    /** Only holds on to the models that a universe shares. */
    private static final class Anchor implements Model {
        @Override
        public void onBar(BarReturns bar) {}

        @Override
        public void keepState(StateKeeper state) {}
    }

    private final UniverseCore core;
    private final UniverseSetup before;
    private final Instruments instruments;
    private final Map<String, String> defaults;
    // By id, so the universe's own comes first.
    private final SortedMap<Integer, ScopePlan> plans = new TreeMap<>();
    private final Set<RunningAnalytic> cold = new HashSet<>();
    private final Set<RunningAnalytic> outdatedModels = new HashSet<>();
    private UniverseSpec spec;
    private int nextBookId;

    SetupBuilder(UniverseCore core) {
        this.core = core;
        before = core.latestSetup();
        spec = before.spec();
        instruments = before.instruments();
        nextBookId = before.nextBookId();
        defaults = InstalledAnalytic.defaultsOf(core.surroundings().analytics().get());
        before.all().forEach(scope -> plans.put(scope.scope().id(), scope.plan()));
    }

    /** The setup of a new universe: no books, and the engine's own analytics. */
    static UniverseSetup first(Scope own, UniverseSpec spec, Market market) {
        double[] none = new double[spec.tradable(market.instruments).size()];
        Setting setting = new Setting(own, spec.name(), spec, market.instruments, 0, spec.settings(), none);
        LimitSet[] noLimits = new LimitSet[1];
        createOwn(setting, AnalyticName.LIMITS, context -> noLimits[0] = new LimitSet(List.of(), context));
        List<RunningAnalytic> analytics = List.of(
                createOwn(setting, AnalyticName.PRICES, context -> new PriceFacts(context, market.returns)),
                createOwn(setting, AnalyticName.DATA_QUALITY, context -> new DataQuality(context, market.returns)));
        ScopePlan plan =
                new ScopePlan(own, BookSpec.parse(Map.of("name", spec.name())), none, 0, analytics, noLimits[0]);
        ScopeSetup setup = new ScopeSetup(plan, null, List.of(), spec, market.instruments, null);
        return new UniverseSetup(
                spec, market.instruments, market.returns.conventions(), setup, List.of(), Scope.FIRST_BOOK_ID);
    }

    UniverseSpec spec() {
        return spec;
    }

    ScopePlan plan(int scopeId) {
        return requireNonNull(plans.get(scopeId));
    }

    boolean has(int scopeId) {
        return plans.containsKey(scopeId);
    }

    List<ScopePlan> books() {
        return List.copyOf(plans.tailMap(Scope.FIRST_BOOK_ID).values());
    }

    int nextBookId() {
        return nextBookId;
    }

    void reserveBookIds(int upTo) {
        nextBookId = Math.max(nextBookId, upTo);
    }

    /** A shared model that has read a key which changes is not handed out any more. */
    void setUniverse(UniverseSpec next) {
        Set<String> changed = KeyValues.changed(
                visibleKeys(Scope.UNIVERSE_ID),
                KeyValues.overlay(defaults, next.settings().keys()));
        plan(Scope.UNIVERSE_ID).analytics().stream()
                .filter(analytic -> analytic.name().isShared() && analytic.readsAnyOf(changed))
                .forEach(outdatedModels::add);
        spec = next;
    }

    /** Adds a book with its ledger, and with no limits yet. */
    void openBook(int id, BookSpec book, Stakes own) {
        reserveBookIds(id + 1);
        Scope scope = new Scope(core, id, book.name(), spec, own);
        plans.put(
                id,
                new ScopePlan(
                        scope,
                        book,
                        scope.holdings().amounts().clone(),
                        0,
                        List.of(),
                        plan(Scope.UNIVERSE_ID).limits()));
        plans.put(id, plan(id).with(createOwn(setting(id), AnalyticName.EXPOSURE, scope::createLedger)));
    }

    void setBook(int id, BookSpec book) {
        plans.put(id, plan(id).withSpec(book));
    }

    void closeBook(int id) {
        plans.remove(id);
    }

    void setFirstPositions(int id, double[] positions, long atBar) {
        plans.put(id, plan(id).withFirstPositions(positions, atBar));
    }

    /** Whether the keys let a provider run in a book or for the universe, and it has a part there. */
    boolean wants(int scopeId, InstalledAnalytic installed) {
        return spec.runs(installed.name())
                && (scopeId == Scope.UNIVERSE_ID
                        ? installed.model().isPresent()
                        : plan(scopeId).spec().runs(installed.name()) && installed.hasBookPart());
    }

    /** Whether a provider's analytic is running there, with the keys and the shared models that it would get now. */
    boolean isCurrent(int scopeId, String provider) {
        Optional<RunningAnalytic> running = plan(scopeId).find(provider).filter(RunningAnalytic::isRunning);
        if (running.isEmpty() || !Collections.disjoint(running.get().needs(), outdatedModels)) {
            return false;
        }
        Map<String, String> keysBefore = KeyValues.overlay(
                before.spec().settings().keys(),
                before.bookSpec(scopeId).settings().keys());
        return !running.get()
                .readsAnyOf(KeyValues.changed(KeyValues.overlay(defaults, keysBefore), visibleKeys(scopeId)));
    }

    /** Creates a provider's analytic, and the shared models that it asks for. They have yet to be warmed or restored. */
    RunningAnalytic attach(int scopeId, InstalledAnalytic installed) {
        RunningAnalytic analytic = Declarations.create(
                setting(scopeId),
                AnalyticName.of(installed.name()),
                installed.presence(),
                this::sharedModel,
                context -> {
                    if (scopeId != Scope.UNIVERSE_ID) {
                        return installed.provider().create(context);
                    }
                    installed.model().orElseThrow().startUniverse(context);
                    return new Anchor();
                });
        add(analytic);
        cold.add(analytic);
        return analytic;
    }

    /** Adds the columns of an analytic that is not there. */
    void attachStandIn(
            int scopeId,
            AnalyticName name,
            List<String> barColumns,
            List<String> dayColumns,
            List<RunningAnalytic> needs) {
        add(RunningAnalytic.standIn(plan(scopeId).scope(), name, barColumns, dayColumns, needs));
    }

    List<RunningAnalytic> absentModelsOf(String provider) {
        return plan(Scope.UNIVERSE_ID).analytics().stream()
                .filter(model -> model.name().isShared()
                        && model.isAbsent()
                        && model.provider().equals(provider))
                .toList();
    }

    /** Gives a book the limits among its keys, unless it has them already. */
    void setLimits(int id) {
        ScopePlan plan = plan(id);
        boolean hasLimits = plan.find(AnalyticName.LIMITS.key()).isPresent();
        if (hasLimits
                && (!before.has(id)
                        || KeyValues.changed(
                                        before.bookSpec(id).limitKeys(),
                                        plan.spec().limitKeys())
                                .isEmpty())) {
            return;
        }
        List<LimitSpec> specs = LimitSpec.parseAll(plan.spec().settings());
        LimitSet[] limits = new LimitSet[1];
        // The limits are judged after every analytic has run, so this one only holds their columns and their state.
        RunningAnalytic holder =
                createOwn(setting(id), AnalyticName.LIMITS, context -> limits[0] = new LimitSet(specs, context));
        plans.put(id, plan.with(holder).withLimits(limits[0]));
    }

    /** An analytic whose state has been restored needs no warm-up. */
    void markWarm(RunningAnalytic analytic) {
        cold.remove(analytic);
    }

    /**
     * Lays the frames out.
     *
     * @param heldPositions by book, those that its new analytics are to be warmed with
     */
    PreparedChange build(WarmUp.Span span, Function<Integer, double[]> heldPositions) {
        dropWhatIsNotWanted();
        ScopePlan ownPlan = plan(Scope.UNIVERSE_ID);
        ScopeSetup own = ownPlan.analytics().equals(before.own().plan().analytics())
                ? before.own()
                : new ScopeSetup(ownPlan, null, List.of(), spec, instruments, null);
        BookTree tree = new BookTree(books());
        Map<Integer, ScopeSetup> setups = new TreeMap<>();
        Set<ScopeSetup> changed = new LinkedHashSet<>();
        for (ScopePlan book : books()) {
            ScopeSetup setup = setupOf(book, tree, own);
            setups.put(book.scope().id(), setup);
            if (!before.has(book.scope().id())
                    || setup != before.of(book.scope().id())) {
                changed.add(setup);
            }
        }
        // An ancestor has to add its positions up again, even if nothing else about it changes.
        List.copyOf(changed)
                .forEach(book -> tree.ancestorsOf(book.plan())
                        .forEach(above -> changed.add(setups.get(above.scope().id()))));
        List<ScopeSetup> childrenFirst = new ArrayList<>(changed);
        childrenFirst.sort(
                Comparator.comparingInt(book -> -tree.ancestorsOf(book.plan()).size()));
        if (own != before.own()) {
            childrenFirst.add(0, own);
        }
        childrenFirst.forEach(scope -> List.of(scope.bar().shape(), scope.day().shape())
                .forEach(core.surroundings().requireFit()));

        List<WarmUp.Group> groups = plans.values().stream()
                .flatMap(plan -> groupOf(plan, heldPositions).stream())
                .toList();
        if (!spec.isPrivate()) {
            books().forEach(book -> book.analytics().forEach(RunningAnalytic::listFootprint));
        }
        Conventions conventions =
                spec.settings().keys().equals(before.spec().settings().keys())
                        ? before.conventions()
                        : Conventions.of(spec, instruments);
        Market market = core.market();
        return new PreparedChange(
                before,
                new UniverseSetup(spec, instruments, conventions, own, List.copyOf(setups.values()), nextBookId),
                childrenFirst,
                groups,
                new WarmUp(() -> market.returns.newRerun(conventions), market.history, span, groups));
    }

    @SuppressWarnings("ReferenceEquality") // A plan that has not been touched is the same object.
    private ScopeSetup setupOf(ScopePlan book, BookTree tree, ScopeSetup own) {
        Scope parent = tree.parentOf(book).map(ScopePlan::scope).orElse(null);
        List<Scope> children =
                tree.childrenOf(book).stream().map(ScopePlan::scope).toList();
        if (!before.has(book.scope().id())) {
            book.scope().positions().expect(tree.stakesOf(book));
        } else {
            ScopeSetup old = before.of(book.scope().id());
            if (own == before.own()
                    && old.plan() == book
                    && old.parent() == parent
                    && old.children().equals(children)) {
                return old;
            }
        }
        return new ScopeSetup(book, parent, children, spec, instruments, own);
    }

    private Optional<WarmUp.Group> groupOf(ScopePlan plan, Function<Integer, double[]> heldPositions) {
        int id = plan.scope().id();
        RunningAnalytic[] analytics =
                plan.analytics().stream().filter(cold::contains).toArray(RunningAnalytic[]::new);
        return analytics.length == 0
                ? Optional.empty()
                : Optional.of(new WarmUp.Group(
                        id,
                        analytics,
                        plan.firstPositions(),
                        id == Scope.UNIVERSE_ID ? plan.firstPositions() : heldPositions.apply(id)));
    }

    /** Drops what the keys no longer run, and then the shared models that nothing asks for. */
    private void dropWhatIsNotWanted() {
        plans.replaceAll((id, plan) -> keepOnly(
                plan,
                analytic -> analytic.name().isOwn()
                        || (spec.runs(analytic.provider()) && plan.spec().runs(analytic.provider()))));
        Set<RunningAnalytic> needed = plans.values().stream()
                .flatMap(plan -> plan.analytics().stream())
                .flatMap(analytic -> analytic.needs().stream())
                .collect(Collectors.toSet());
        ScopePlan own =
                keepOnly(plan(Scope.UNIVERSE_ID), analytic -> !analytic.name().isShared() || needed.contains(analytic));
        // In a fixed order, so that it does not depend on which book came first.
        plans.put(
                Scope.UNIVERSE_ID,
                own.withAnalytics(own.analytics().stream()
                        .sorted(Comparator.comparing(analytic -> analytic.name().isOwn() ? "" : analytic.key()))
                        .toList()));
    }

    private static ScopePlan keepOnly(ScopePlan plan, Predicate<RunningAnalytic> wanted) {
        return plan.analytics().stream().allMatch(wanted)
                ? plan
                : plan.withAnalytics(plan.analytics().stream().filter(wanted).toList());
    }

    private RunningAnalytic sharedModel(
            AnalyticName name,
            InstalledAnalytic.Presence presence,
            Function<ModelContext, ? extends Analytic> factory) {
        Optional<RunningAnalytic> running = plan(Scope.UNIVERSE_ID)
                .find(name.key())
                .filter(model -> model.isRunning() && !outdatedModels.contains(model));
        if (running.isPresent()) {
            return running.get();
        }
        RunningAnalytic model =
                Declarations.create(setting(Scope.UNIVERSE_ID), name, presence, this::sharedModel, factory);
        add(model);
        cold.add(model);
        return model;
    }

    private void add(RunningAnalytic analytic) {
        plans.put(analytic.scopeId(), plan(analytic.scopeId()).with(analytic));
    }

    private Setting setting(int scopeId) {
        ScopePlan plan = plan(scopeId);
        int lateBookBars = spec.isPrivate() ? 0 : core.market().history.capacity();
        return new Setting(
                plan.scope(),
                plan.spec().name(),
                spec,
                instruments,
                lateBookBars,
                new Settings(visibleKeys(scopeId)),
                plan.firstPositions());
    }

    private Map<String, String> visibleKeys(int scopeId) {
        Map<String, String> ofUniverse =
                KeyValues.overlay(defaults, spec.settings().keys());
        return scopeId == Scope.UNIVERSE_ID
                ? ofUniverse
                : KeyValues.overlay(ofUniverse, plan(scopeId).spec().settings().keys());
    }

    private static RunningAnalytic createOwn(
            Setting setting, AnalyticName name, Function<ModelContext, Analytic> factory) {
        return Declarations.create(
                setting,
                name,
                ALWAYS,
                (shared, presence, unused) -> {
                    throw new IllegalStateException("the engine's own analytics share nothing");
                },
                factory);
    }
}
