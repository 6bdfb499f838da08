package org.tailwatch.engine.universe;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.money.Exposures;
import org.tailwatch.engine.output.ColumnSet;

/** The columns behind one book's {@link Gauges}, and the analytics that set them. It is built off the bar lane. */
final class Watched {
    /** How a gauge is moved to the worst side of the open orders. */
    enum Kind {
        /** No trade moves it. */
        FIXED,
        EXPOSURE,
        /** Its value between two sets of positions is at most the mean of those two. */
        CONVEX,
        OTHER
    }

    /** Each gauge's place in the book's frame. */
    final int[] columns;

    final Kind[] kinds;
    final @Nullable RunningAnalytic[] owners;

    /** The owners that a trial has to run, each once. */
    final RunningAnalytic[] analytics;

    final boolean needsContributions;

    Watched(ScopeSetup book, Instruments instruments) {
        List<Optional<String>> names = book.limits().specs().stream()
                .flatMap(limit -> Stream.of(Optional.of(limit.metric()), limit.exit()))
                .toList();
        columns = names.stream()
                .mapToInt(name ->
                        name.map(column -> book.findColumn(column, instruments)).orElse(ColumnSet.UNKNOWN))
                .toArray();
        kinds = new Kind[columns.length];
        owners = new RunningAnalytic[columns.length];
        Set<RunningAnalytic> toRun = new LinkedHashSet<>();
        for (int gauge = 0; gauge < columns.length; gauge++) {
            RunningAnalytic owner = book.ownerOf(columns[gauge]);
            if (owner == null || owner.name().isOwn()) {
                kinds[gauge] =
                        owner != null && Exposures.hasColumn(names.get(gauge).orElseThrow())
                                ? Kind.EXPOSURE
                                : Kind.FIXED;
            } else {
                kinds[gauge] = kindOf(owner);
                owners[gauge] = owner;
                toRun.add(owner);
            }
        }
        analytics = toRun.toArray(RunningAnalytic[]::new);
        int firstShare =
                book.bar().shape().cellCount() + book.bar().shape().parts().numberCount();
        needsContributions = IntStream.of(columns)
                .anyMatch(column -> column >= firstShare
                        && column < book.bar().shape().columns().size());
    }

    static Kind kindOf(RunningAnalytic analytic) {
        return analytic.isConvex() ? Kind.CONVEX : Kind.OTHER;
    }

    boolean hasColumn(int column) {
        for (int each : columns) {
            if (each == column) {
                return true;
            }
        }
        return false;
    }

    boolean has(Kind kind) {
        for (Kind each : kinds) {
            if (each == kind) {
                return true;
            }
        }
        return false;
    }

    boolean has(RunningAnalytic analytic) {
        for (RunningAnalytic each : analytics) {
            if (each == analytic) {
                return true;
            }
        }
        return false;
    }
}
