package org.tailwatch.api.analytic;

import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** Makes one {@link Analytic} for each book. The engine may call it from any thread, never from the bar lane. */
@ConsumerType
public interface AnalyticProvider {
    /** A short name, unique in the engine. The book key {@code analytics} refers to it. */
    String name();

    /** The book keys that it reads. A book with a key that nobody claims does not open. */
    default Set<String> keys() {
        return Set.of();
    }

    /**
     * Reads the book's settings, declares columns, signals and fits, and allocates all that the analytic will need.
     *
     * @throws org.tailwatch.api.ConfigException if a setting is invalid, which keeps the book from opening
     */
    Analytic create(AnalyticContext context);
}
