package org.tailwatch.engine.limits;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.tailwatch.api.ConfigException;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.state.StateWriter;

/**
 * What a risk manager does about a book's limits, with the note that the journal keeps.
 *
 * @param limit empty for a note on a change of the limits' keys
 * @param breach a raise's level
 */
public record LimitCommand(int bookId, Kind kind, String limit, double breach, long untilMs, String who, String why) {
    public enum Kind {
        NOTE,
        ACKNOWLEDGE,
        RAISE
    }

    public LimitCommand {
        requireNonNull(limit, "limit");
        requireNonNull(who, "who");
        requireNonNull(why, "why");
    }

    public static LimitCommand read(StateReader in) {
        return new LimitCommand(
                in.keep(0), Kind.valueOf(in.text()), in.text(), in.keep(0.0), in.keep(0L), in.text(), in.text());
    }

    public void write(StateWriter out) {
        out.keep(bookId);
        out.text(kind.name());
        out.text(limit);
        out.keep(breach);
        out.keep(untilMs);
        out.text(who);
        out.text(why);
    }

    /** Throws a {@link ConfigException} unless it fits one of a book's limits. */
    public void requireFits(String book, List<LimitSpec> limits) {
        if (kind == Kind.NOTE) {
            return;
        }
        LimitSpec spec = limits.stream()
                .filter(each -> each.name().equals(limit))
                .findFirst()
                .orElseThrow(
                        () -> new ConfigException("book '" + book + "' has no limit '" + limit + "'; its limits are "
                                + limits.stream().map(LimitSpec::name).toList()));
        if (kind == Kind.RAISE && !(Double.isFinite(breach) && spec.sign() * breach >= spec.breach())) {
            throw new ConfigException("limit '" + limit + "' of book '" + book + "' cannot be raised to " + breach
                    + ", since its own level is " + spec.sign() * spec.breach() + "; to tighten it, change its keys");
        }
    }
}
