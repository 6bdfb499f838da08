package org.tailwatch.engine.universe;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailwatch.api.ConfigException;
import org.tailwatch.engine.analytic.AnalyticName;
import org.tailwatch.engine.analytic.AnalyticOutputs;
import org.tailwatch.engine.analytic.Contributions;
import org.tailwatch.engine.analytic.InstalledAnalytic;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.analytic.WarmUp;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.limits.LimitCommand;
import org.tailwatch.engine.money.Stakes;
import org.tailwatch.engine.support.Log;

/**
 * Turns what a host asks of a universe into one change, on the host's own thread: it decides which analytics have to be
 * created, and warms them. Only one editor at a time may work on a universe.
 */
public final class SetupEditor {
    private final UniverseCore core;
    private final UniverseSetup before;
    private final SetupBuilder builder;
    private final List<InstalledAnalytic> installed;
    private final SortedMap<Integer, SetupChange.BookKeys> newKeys = new TreeMap<>();
    private final List<Integer> closed = new ArrayList<>();
    private final List<SetupChange.Attachment> attachments = new ArrayList<>();
    // The universe and books whose analytics are to be brought into line with their keys.
    private final Set<Integer> reviewed = new TreeSet<>();
    private final List<LimitCommand> commands = new ArrayList<>();
    private Map<String, String> universeKeys = Map.of();

    public SetupEditor(UniverseCore core) {
        this.core = core;
        before = core.latestSetup();
        builder = new SetupBuilder(core);
        installed = core.surroundings().analytics().get();
    }

    /** Prepares and publishes the change that a journal recorded. It tells the listener of each analytic that it attaches. */
    public static void repeat(UniverseCore core, SetupChange change, RestoreListener listener) {
        SetupBuilder builder = new SetupBuilder(core);
        if (!change.universeKeys().isEmpty()) {
            builder.setUniverse(UniverseSpec.parse(builder.spec().sharing(), change.universeKeys()));
        }
        for (SetupChange.BookKeys book : change.books()) {
            putBook(builder, core.latestSetup().instruments(), book.id(), BookSpec.parse(book.keys()));
        }
        change.closedBooks().forEach(builder::closeBook);
        Function<Integer, double[]> held =
                id -> requireNonNull(change.heldPositions().get(id));
        change.restartedBooks()
                .forEach(id -> builder.setFirstPositions(
                        id, held.apply(id), change.span().fitsUntilBar()));
        for (SetupChange.Attachment recorded : change.attachments()) {
            Optional<InstalledAnalytic> provider = core.surroundings().find(recorded.provider());
            if (provider.isEmpty()) {
                builder.attachStandIn(
                        recorded.scopeId(),
                        AnalyticName.of(recorded.provider()),
                        recorded.barColumns(),
                        recorded.dayColumns(),
                        List.of());
                listener.onMissing(recorded.provider());
            } else if (builder.wants(recorded.scopeId(), provider.get())) {
                listener.onAttached(
                        recorded.provider(),
                        recorded.version(),
                        builder.attach(recorded.scopeId(), provider.get()).providerVersion());
            }
        }
        change.books().forEach(book -> builder.setLimits(book.id()));
        PreparedChange prepared = builder.build(change.span(), held);
        prepared.setCommands(change.commands());
        prepared.warmUp().run(fit -> true, () -> true);
        core.setups().publish(prepared);
    }

    public void configureUniverse(UniverseSpec spec) {
        universeKeys = spec.recordedKeys().equals(before.spec().recordedKeys()) ? Map.of() : spec.recordedKeys();
        builder.setUniverse(spec);
        reviewed.add(Scope.UNIVERSE_ID);
        before.books().forEach(book -> reviewed.add(book.id()));
    }

    /** Returns the new book's id. */
    public int openBook(BookSpec book) {
        int id = builder.nextBookId();
        configureBook(id, book);
        return id;
    }

    public void configureBook(int id, BookSpec book) {
        setLimits(id, book);
        reviewed.add(id);
    }

    /** Gives a book keys that differ in their limits alone. */
    public void setLimits(int id, BookSpec book) {
        if (!before.has(id)
                || !before.bookSpec(id).settings().keys().equals(book.settings().keys())) {
            putBook(builder, before.instruments(), id, book);
            newKeys.put(id, new SetupChange.BookKeys(id, book.settings().keys()));
        }
    }

    public void command(LimitCommand command) {
        command.requireFits(
                before.bookSpec(command.bookId()).name(),
                before.of(command.bookId()).limits().specs());
        commands.add(command);
    }

    public void closeBook(int id) {
        builder.closeBook(id);
        closed.add(id);
    }

    /** Attaches a provider wherever it is wanted and not running. Where its keys are invalid, that is logged. */
    public void attachEverywhere(InstalledAnalytic arrival) {
        for (ScopeSetup scope : before.all().toList()) {
            try {
                if (builder.wants(scope.scope().id(), arrival)
                        && !builder.isCurrent(scope.scope().id(), arrival.name())) {
                    attach(scope.scope().id(), arrival);
                }
            } catch (ConfigException mistake) {
                Log.warning(scope.scope().describe() + " goes on without analytic '" + arrival.name() + "': "
                        + mistake.getMessage());
            }
        }
    }

    /**
     * Checks the whole change and warms its analytics. Nothing has changed until it is {@linkplain #publish published}.
     *
     * @param wanted turns false if the warm-up is not worth finishing
     * @throws ConfigException if the change makes no sense
     */
    public PreparedChange prepare(BooleanSupplier wanted) {
        long endBar = core.setups().sharedModelsEndBar();
        WarmUp.Span span =
                new WarmUp.Span(Math.min(endBar, core.market().history.start()), endBar);
        BookTree tree = new BookTree(builder.books());
        Map<Integer, double[]> held = new TreeMap<>();
        Function<Integer, double[]> heldBy = id -> held.computeIfAbsent(
                id,
                unused -> tree.stakesOf(builder.plan(id))
                        .risks(core.market().returns.valuation()));

        Set<Integer> restarted = booksThatBeginAnew(tree, endBar);
        restarted.forEach(id -> builder.setFirstPositions(id, heldBy.apply(id), endBar));
        reviewed.addAll(restarted);
        for (int id : reviewed) {
            for (InstalledAnalytic provider : installed) {
                if (builder.wants(id, provider)
                        && (restarted.contains(id) || !builder.isCurrent(id, provider.name()))) {
                    naming(id, () -> attach(id, provider));
                }
            }
        }
        newKeys.keySet().forEach(id -> naming(id, () -> builder.setLimits(id)));
        PreparedChange change = builder.build(span, heldBy);
        newKeys.keySet()
                .forEach(id -> naming(id, () -> requireMetrics(change.setup().of(id))));

        SetupChange description = new SetupChange(
                universeKeys,
                List.copyOf(newKeys.values()),
                closed,
                attachments,
                held,
                List.copyOf(restarted),
                span,
                commands);
        change.setCommands(commands);
        if (!universeKeys.isEmpty()
                || !newKeys.isEmpty()
                || !closed.isEmpty()
                || !attachments.isEmpty()
                || !commands.isEmpty()) {
            change.describe(description);
        }
        change.warmUp().run(fit -> true, wanted);
        change.warmUp().catchUp(core.setups()::sharedModelsEndBar);
        return change;
    }

    /** It takes effect after the messages before this position of the bar ring; 0 for a universe with none. */
    public void publish(PreparedChange change, long ringPosition) {
        change.setRingPosition(ringPosition);
        core.setups().publish(change);
    }

    private static void putBook(SetupBuilder builder, Instruments instruments, int id, BookSpec book) {
        if (builder.has(id)) {
            builder.setBook(id, book);
        } else {
            builder.openBook(
                    id,
                    book,
                    new Stakes(
                            book.firstAmounts(builder.spec(), instruments),
                            book.firstQuantities(builder.spec(), instruments)));
        }
    }

    private void attach(int scopeId, InstalledAnalytic provider) {
        RunningAnalytic analytic = builder.attach(scopeId, provider);
        List<AnalyticOutputs> outputs = (scopeId == Scope.UNIVERSE_ID ? analytic.needs() : List.of(analytic))
                .stream().map(RunningAnalytic::outputs).toList();
        attachments.add(new SetupChange.Attachment(
                scopeId,
                provider.name(),
                analytic.providerVersion(),
                outputs.stream().flatMap(each -> Stream.of(each.barColumns())).toList(),
                outputs.stream().flatMap(each -> Stream.of(each.dayColumns())).toList()));
    }

    /**
     * The new books, and the parents that are still being put together: those that get their first child, or another before
     * they have seen a bar. For any other parent, a new child is like a trade.
     */
    private Set<Integer> booksThatBeginAnew(BookTree tree, long endBar) {
        Set<Integer> restarted = new TreeSet<>();
        for (int id : newKeys.keySet()) {
            ScopePlan book = builder.plan(id);
            if (!before.has(id)) {
                restarted.add(id);
                requireNoOwnPositions(tree.childrenOf(book).isEmpty() ? Optional.empty() : Optional.of(book));
            } else if (before.bookSpec(id).parent().equals(book.spec().parent())) {
                continue;
            }
            if (book.spec().parent().isPresent() && tree.parentOf(book).isEmpty()) {
                throw book.spec()
                        .settings()
                        .invalid(
                                "parent",
                                "book '" + book.spec().name() + "' names a parent that is not open on universe '"
                                        + builder.spec().name() + "'");
            }
            requireNoOwnPositions(tree.parentOf(book));
            tree.ancestorsOf(book).stream()
                    .filter(above -> !before.has(above.scope().id())
                            || !before.hasChildren(above.scope().id())
                            || above.warmedAtBar() == endBar)
                    .forEach(above -> restarted.add(above.scope().id()));
        }
        return restarted;
    }

    private static void requireNoOwnPositions(Optional<ScopePlan> parent) {
        if (parent.isPresent() && parent.get().scope().positions().own().holdsAny()) {
            throw new ConfigException("book '" + parent.get().spec().name()
                    + "' has positions of its own, and so cannot be a parent; give them to a child");
        }
    }

    /** A limit that the book has already may stay, though its column has gone: it then reads as unknown. */
    private void requireMetrics(ScopeSetup book) {
        int id = book.scope().id();
        List<String> metrics = book.metrics();
        Set<String> earlier = before.has(id)
                ? before.of(id).limits().specs().stream()
                        .flatMap(LimitSpec::columns)
                        .collect(Collectors.toSet())
                : Set.of();
        Contributions contributions = book.contributions();
        for (LimitSpec limit : book.limits().specs()) {
            for (String column : limit.columns().toList()) {
                boolean isOfChild =
                        !builder.spec().isPrivate() && contributions != null && contributions.isOfChild(column);
                if (!earlier.contains(column)
                        && !isOfChild
                        && !metrics.contains(column)
                        && !metrics.contains(before.instruments().currentColumn(column))) {
                    throw limit.unknownColumn(column, metrics);
                }
            }
        }
    }

    /** Among many books, a mistake has to say whose it is. */
    private void naming(int scopeId, Runnable work) {
        try {
            work.run();
        } catch (ConfigException mistake) {
            throw builder.spec().isPrivate() || scopeId == Scope.UNIVERSE_ID
                    ? mistake
                    : BookSpec.inBook(builder.plan(scopeId).spec().name(), mistake);
        }
    }
}
