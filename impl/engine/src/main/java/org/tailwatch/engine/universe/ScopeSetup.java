package org.tailwatch.engine.universe;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.engine.analytic.AnalyticName;
import org.tailwatch.engine.analytic.AnalyticOutputs;
import org.tailwatch.engine.analytic.Contributions;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.limits.LimitSet;
import org.tailwatch.engine.money.BookPositions;
import org.tailwatch.engine.money.Exposures;
import org.tailwatch.engine.money.Stakes;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.output.ColumnSet;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.ReadingShape;
import org.tailwatch.engine.state.KeyList;
import org.tailwatch.engine.state.Section;
import org.tailwatch.models.numerics.Holdings;

/** A {@link ScopePlan} with the frames that its analytics write. It is built off the bar lane, and never changed. */
final class ScopeSetup {
    private static final String DISPLACED = "book_";

    private final ScopePlan plan;
    private final @Nullable Scope parent;
    private final List<Scope> children;
    private final Holdings[] childHoldings;
    private final BookPositions[] childPositions;
    private final Stakes roomForSum;
    private final RunningAnalytic[] analytics;
    private final RunningAnalytic[] perBar;
    private final FitJob[] jobs;
    private final Cell[] barCells;
    private final Cell[] dayCells;
    private final @Nullable Contributions contributions;
    private final Frame bar;
    private final Frame beforeTrades;
    private final Frame refusal;
    private final Frame day;
    private final LimitSet limits;
    private final Watched watched;

    private final String[] keys;
    private final Section[] sections;

    /** Takes the universe's setup, unless this is it. */
    ScopeSetup(
            ScopePlan plan,
            @Nullable Scope parent,
            List<Scope> children,
            UniverseSpec spec,
            Instruments instruments,
            @Nullable ScopeSetup universe) {
        this.plan = plan;
        this.parent = parent;
        this.children = List.copyOf(children);
        childHoldings = children.stream().map(Scope::holdings).toArray(Holdings[]::new);
        childPositions = children.stream().map(Scope::positions).toArray(BookPositions[]::new);
        roomForSum = Stakes.none(children.isEmpty() ? 0 : plan.firstPositions().length);
        analytics = plan.analytics().toArray(RunningAnalytic[]::new);
        perBar = Stream.of(analytics)
                .filter(analytic -> universe == null
                        ? analytic.name().isShared() || analytic.name().isOwn()
                        : !analytic.key().equals(AnalyticName.LIMITS.key()))
                .toArray(RunningAnalytic[]::new);
        jobs = declared(AnalyticOutputs::jobs).toArray(FitJob[]::new);
        barCells = declared(AnalyticOutputs::barCells).toArray(Cell[]::new);
        dayCells = declared(AnalyticOutputs::dayCells).toArray(Cell[]::new);
        contributions = Stream.of(analytics)
                .flatMap(analytic -> analytic.outputs().contributions().stream())
                .findFirst()
                .orElse(null);

        String name = plan.scope().name();
        List<String> barColumns = columns(AnalyticOutputs::barColumns);
        List<String> dayColumns = columns(AnalyticOutputs::dayColumns);
        if (universe == null) {
            bar = new Frame(
                            ReadingShape.of(name, barColumns, instruments.priced(), spec.sharing()),
                            null,
                            ValueStatus.WARMING_UP)
                    .withPolledTwin();
            day = new Frame(
                            ReadingShape.of(name, dayColumns, instruments.priced(), spec.sharing()),
                            null,
                            ValueStatus.WARMING_UP)
                    .withPolledTwin();
            refusal = bar.newRefusal(null).withPolledTwin();
        } else {
            List<String> shares = contributions == null
                    ? List.of()
                    : contributions.columns(
                            spec.tradable(instruments),
                            instruments.sectors().keySet(),
                            children.stream().map(Scope::name).toList());
            int split = contributions == null
                    ? ColumnSet.UNKNOWN
                    : barColumns.indexOf(contributions.total().name());
            List<String> exposures = makingWayFor(
                    barColumns,
                    Exposures.partColumns(
                            spec.tradable(instruments), instruments.sectors().keySet()));
            ReadingShape.Parts parts =
                    new ReadingShape.Parts(exposures.size(), barColumns.indexOf(Columns.GROSS_EXPOSURE), split);
            bar = new Frame(
                    universe.bar
                            .shape()
                            .ofBook(
                                    name,
                                    barColumns,
                                    Stream.concat(exposures.stream(), shares.stream())
                                            .toList(),
                                    parts),
                    universe.bar,
                    ValueStatus.WARMING_UP);
            day = new Frame(
                    universe.day.shape().ofBook(name, dayColumns, List.of(), ReadingShape.Parts.NONE),
                    universe.day,
                    ValueStatus.WARMING_UP);
            refusal = bar.newRefusal(universe.refusal);
        }

        beforeTrades = bar.newSibling();
        limits = plan.limits();
        watched = new Watched(this, instruments);

        keys = KeyList.of(plan.spec().settings().keys());
        sections = Stream.concat(
                        Stream.of(plan.scope().sections()), Stream.of(analytics).flatMap(ScopeSetup::sectionsOf))
                .toArray(Section[]::new);
    }

    static String modelSection(int scopeId, String key) {
        return Scope.sectionPrefix(scopeId) + key + "/state";
    }

    static String outputsSection(int scopeId, String key) {
        return Scope.sectionPrefix(scopeId) + key + "/outputs";
    }

    /** A limit goes on watching the column of an instrument that has been renamed. */
    int findColumn(String column, Instruments instruments) {
        int index = bar.find(column);
        return index == ColumnSet.UNKNOWN ? bar.find(instruments.currentColumn(column)) : index;
    }

    /** The analytic behind one of the book's own columns; null for any other. */
    @Nullable
    RunningAnalytic ownerOf(int column) {
        if (column < 0 || column >= bar.shape().columns().size()) {
            return null;
        }
        int cell = bar.shape().cellBehind(column);
        for (RunningAnalytic analytic : analytics) {
            cell -= analytic.outputs().barCells().length;
            if (cell < 0) {
                return analytic;
            }
        }
        return null;
    }

    /** The columns that a limit may watch: all but other limits'. */
    List<String> metrics() {
        List<String> ofLimits = plan.find(AnalyticName.LIMITS.key())
                .map(analytic -> List.of(analytic.outputs().barColumns()))
                .orElse(List.of());
        return Stream.concat(bar.shape().columns().names().stream(), requireNonNull(bar.universe()).columns().stream())
                .filter(column -> !ofLimits.contains(column))
                .toList();
    }

    /** On the bar lane: points every column at these frames, and has the limits go on from the earlier ones. */
    void takeOver(@Nullable ScopeSetup earlier) {
        for (int i = 0; i < barCells.length; i++) {
            barCells[i].moveTo(bar, i);
            barCells[i].setWatched(watched.hasColumn(i));
        }
        for (int i = 0; i < dayCells.length; i++) {
            dayCells[i].moveTo(day, i);
        }
        plan.scope().positions().setChildren(childPositions, roomForSum);
        limits.setColumns(watched.columns);
        if (earlier != null) {
            limits.takeOver(earlier.limits);
        }
    }

    ScopePlan plan() {
        return plan;
    }

    Scope scope() {
        return plan.scope();
    }

    @Nullable
    Scope parent() {
        return parent;
    }

    List<Scope> children() {
        return children;
    }

    Holdings[] childHoldings() {
        return childHoldings;
    }

    RunningAnalytic[] analytics() {
        return analytics;
    }

    /** Those of them that have anything to do on a bar. */
    RunningAnalytic[] perBar() {
        return perBar;
    }

    FitJob[] jobs() {
        return jobs;
    }

    Cell[] barCells() {
        return barCells;
    }

    @Nullable
    Contributions contributions() {
        return contributions;
    }

    LimitSet limits() {
        return limits;
    }

    Watched watched() {
        return watched;
    }

    Frame bar() {
        return bar;
    }

    /** Room for a copy of {@link #bar}. */
    Frame beforeTrades() {
        return beforeTrades;
    }

    /** The reading of a refused bar, apart from {@link #bar} so that the analytics' numbers survive it. */
    Frame refusal() {
        return refusal;
    }

    Frame day() {
        return day;
    }

    /** As a {@link KeyList}. */
    String[] keys() {
        return keys;
    }

    Section[] sections() {
        return sections;
    }

    private List<String> columns(Function<AnalyticOutputs, String[]> kind) {
        List<String> ofOthers = Stream.of(analytics)
                .filter(analytic -> !isLedger(analytic))
                .flatMap(analytic -> Stream.of(kind.apply(analytic.outputs())))
                .toList();
        return Stream.of(analytics)
                .flatMap(analytic -> {
                    List<String> own = List.of(kind.apply(analytic.outputs()));
                    return (isLedger(analytic) ? makingWayFor(ofOthers, own) : own).stream();
                })
                .toList();
    }

    private static boolean isLedger(RunningAnalytic analytic) {
        return analytic.key().equals(AnalyticName.EXPOSURE.key());
    }

    /** A host's analytic may have had one of these names before the engine did, and keeps it. */
    private static List<String> makingWayFor(List<String> taken, List<String> ofEngine) {
        Set<String> names = Set.copyOf(taken);
        return ofEngine.stream()
                .map(name -> names.contains(name) && !name.equals(Columns.GROSS_EXPOSURE) ? DISPLACED + name : name)
                .toList();
    }

    private <T> Stream<T> declared(Function<AnalyticOutputs, T[]> part) {
        return Stream.of(analytics).flatMap(analytic -> Stream.of(part.apply(analytic.outputs())));
    }

    private static Stream<Section> sectionsOf(RunningAnalytic analytic) {
        AnalyticOutputs outputs = analytic.outputs();
        return Stream.of(
                new Section(
                        outputsSection(analytic.scopeId(), analytic.key()),
                        AnalyticOutputs.STATE_VERSION,
                        state -> outputs.save(state, analytic.isAbsent() ? 0 : outputs.jobs().length)),
                new Section(
                        modelSection(analytic.scopeId(), analytic.key()),
                        analytic.stateVersion(),
                        analytic::keepState));
    }
}
