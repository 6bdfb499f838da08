package org.tailwatch.engine.universe;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.analytic.WarmUp;
import org.tailwatch.engine.fit.FitScheduler;
import org.tailwatch.engine.limits.LimitCommand;
import org.tailwatch.engine.state.StateWriter;

/** A new setup whose analytics have been created and warmed, so that the bar lane can put it in force without allocating. */
public final class PreparedChange {
    private final UniverseSetup setup;
    private final WarmUp warmUp;
    private final WarmUp.Group[] warmed;
    private final RunningAnalytic[] created;
    private final RunningAnalytic[] dropped;
    private final ScopeSetup[] changedScopes;
    // For each of those, the analytics that have been warmed for it, if any.
    private final WarmUp.@Nullable Group[] warmedFor;
    private final boolean closesBooks;
    private final boolean hasNewSharedModels;
    private ByteBuffer record = ByteBuffer.allocate(0);
    private LimitCommand[] commands = {};
    private final IntPredicate isOpenBook;
    private long ringPosition;
    private boolean isRepeatable;

    /** The changed scopes come children first. */
    PreparedChange(
            UniverseSetup before,
            UniverseSetup setup,
            List<ScopeSetup> changed,
            List<WarmUp.Group> groups,
            WarmUp warmUp) {
        this.setup = setup;
        this.warmUp = warmUp;
        isOpenBook = setup::has;
        warmed = groups.toArray(WarmUp.Group[]::new);
        changedScopes = changed.toArray(ScopeSetup[]::new);
        Map<Integer, WarmUp.Group> byScope =
                groups.stream().collect(Collectors.toMap(WarmUp.Group::scopeId, group -> group));
        warmedFor =
                changed.stream().map(scope -> byScope.get(scope.scope().id())).toArray(WarmUp.Group[]::new);
        hasNewSharedModels = byScope.containsKey(Scope.UNIVERSE_ID);
        created = missingFrom(before, changed.stream());
        dropped = missingFrom(
                setup,
                before.all()
                        .filter(old -> !setup.has(old.scope().id())
                                || setup.of(old.scope().id()) != old));
        closesBooks = before.books().stream().anyMatch(book -> !setup.has(book.id()));
    }

    public UniverseSetup setup() {
        return setup;
    }

    /** Its {@link SetupChange}, as bytes on the heap. */
    public ByteBuffer record() {
        return record;
    }

    /** Whether a replay would warm the analytics to the same state. It is known once the lane has caught them up. */
    public boolean isRepeatable() {
        return isRepeatable;
    }

    /** Whether a recovery would have to warm analytics again. */
    public boolean warmsOnBars() {
        return warmed.length > 0 && warmUp.span().fitsUntilBar() > 0;
    }

    WarmUp warmUp() {
        return warmUp;
    }

    List<RunningAnalytic> created() {
        return List.of(created);
    }

    void describe(SetupChange description) {
        record = StateWriter.toBytes(description::write);
    }

    void setCommands(List<LimitCommand> given) {
        commands = given.stream()
                .filter(command -> command.kind() != LimitCommand.Kind.NOTE)
                .toArray(LimitCommand[]::new);
    }

    boolean hasCommands() {
        return commands.length > 0;
    }

    /** It takes effect after the messages before this position of the bar ring. */
    void setRingPosition(long position) {
        ringPosition = position;
    }

    long ringPosition() {
        return ringPosition;
    }

    boolean closesBooks() {
        return closesBooks;
    }

    long sharedModelsEndBar() {
        return hasNewSharedModels ? warmUp.nextBar() : Long.MAX_VALUE;
    }

    void catchUp(Market market) {
        isRepeatable = warmUp.finish(market.calendar);
    }

    void apply(Market market, FitScheduler fits) {
        market.returns.follow(setup.conventions());
        market.feed.forgetDeadline();
        if (closesBooks) {
            market.orders.keepOnlyOfBooks(isOpenBook);
        }
        for (RunningAnalytic analytic : dropped) {
            analytic.release();
        }
        for (ScopeSetup next : changedScopes) {
            next.scope().adopt(next);
            market.stampWithLastBar(next.bar());
        }
        for (WarmUp.Group group : warmed) {
            for (RunningAnalytic analytic : group.analytics()) {
                analytic.join(fits);
            }
        }
        for (RunningAnalytic analytic : created) {
            analytic.resume(fits);
        }
        for (int k = 0; k < changedScopes.length; k++) {
            followPositions(changedScopes[k], warmedFor[k], market);
        }
        for (LimitCommand command : commands) {
            setup.of(command.bookId()).limits().obey(command);
            setup.scope(command.bookId()).judgeBetweenBars();
        }
    }

    /** Each analytic hears of the book's positions unless it knows them already. */
    private static void followPositions(ScopeSetup book, WarmUp.@Nullable Group group, Market market) {
        Scope scope = book.scope();
        boolean hasMoved = scope.recount(market);
        for (RunningAnalytic analytic : book.analytics()) {
            boolean isNews = (group != null && contains(group.analytics(), analytic))
                    ? !Arrays.equals(group.held(), scope.holdings().amounts())
                    : hasMoved;

            if (isNews) {
                scope.tellPositions(analytic);
            }
        }
        scope.fillShares();
    }

    private static boolean contains(RunningAnalytic[] analytics, RunningAnalytic wanted) {
        for (RunningAnalytic analytic : analytics) {
            if (analytic == wanted) {
                return true;
            }
        }
        return false;
    }

    private static RunningAnalytic[] missingFrom(UniverseSetup other, Stream<ScopeSetup> scopes) {
        return scopes.flatMap(scope -> Stream.of(scope.analytics()))
                .filter(analytic -> !other.has(analytic.scopeId())
                        || !contains(other.of(analytic.scopeId()).analytics(), analytic))
                .toArray(RunningAnalytic[]::new);
    }
}
