package org.tailwatch.models.contract;

import java.util.Map;
import java.util.Set;
import org.tailwatch.api.analytic.AnalyticProvider;

/** A provider whose work is split between a universe and its books. */
public interface ModelProvider extends AnalyticProvider {
    /** Those of its {@link #keys} that only a universe may have. */
    default Set<String> universeKeys() {
        return Set.of();
    }

    /** The values of keys that are not given. Stating a default is then no change of keys. */
    default Map<String, String> defaults() {
        return Map.of();
    }

    /** Asks for the {@linkplain ModelContext#shared shared models} that a universe runs even with no books. */
    default void startUniverse(ModelContext universe) {}

    /** Whether {@link #create} has to be called for each book. */
    default boolean hasBookPart() {
        return true;
    }
}
