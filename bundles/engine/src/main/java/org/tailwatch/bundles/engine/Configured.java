package org.tailwatch.bundles.engine;

import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.support.Log;

/** One universe or book from Config Admin, published as a service with the property {@code name}. Its caller holds the lock. */
abstract class Configured {
    protected final Configurations configurations;
    private final String kind;
    private volatile BookConfig config;
    private @Nullable ServiceRegistration<?> registration;
    private String lastProblem = "";

    Configured(Configurations configurations, String kind, Map<String, Object> properties) {
        this.configurations = configurations;
        this.kind = kind;
        config = configOf(properties);
    }

    /** Opens it and registers its service, or throws. */
    protected abstract ServiceRegistration<?> open(BookConfig keys);

    /** Gives the open one new keys, or throws. It returns false if they need a new one. */
    protected abstract boolean configure(BookConfig keys);

    protected abstract boolean hasClosed();

    protected abstract void close();

    final String name() {
        return String.valueOf(keys().get("name"));
    }

    final Map<String, String> keys() {
        return config.keys();
    }

    /** Opens it if it can. A book whose universe has closed waits for that to come back. */
    final void review() {
        if (registration != null && hasClosed()) {
            withdraw();
        }
        try {
            if (registration == null) {
                registration = open(config);
                lastProblem = "";
            }
        } catch (ConfigException | JournalException | IllegalStateException mistake) {
            String problem = describe() + " is not open: " + mistake.getMessage();
            if (!problem.equals(lastProblem)) {
                Log.warning(problem);
            }
            lastProblem = problem;
        }
    }

    /** A mistake leaves it as it was. */
    final void update(Map<String, Object> properties) {
        BookConfig next = configOf(properties);
        BookConfig previous = config;
        try {
            if (registration == null || hasClosed() || configure(next)) {
                config = next;
                return;
            }
        } catch (ConfigException | IllegalStateException mistake) {
            Log.warning(describe() + " keeps its old keys: " + mistake.getMessage());
            return;
        }
        withdraw();
        config = next;
        review();
        if (registration == null) {
            // Only the journal can say whether it takes the new keys, and only once the old book has let go of it.
            config = previous;
            Log.warning(describe() + " goes back to its old keys");
        }
    }

    final void withdraw() {
        if (registration != null) {
            registration.unregister();
            registration = null;
            close();
        }
    }

    protected final ServiceRegistration<?> register(Object service, Map<String, String> properties, Class<?>... types) {
        return configurations
                .context()
                .registerService(
                        Stream.of(types).map(Class::getName).toArray(String[]::new),
                        service,
                        FrameworkUtil.asDictionary(properties));
    }

    private String describe() {
        return kind + " '" + name() + "'";
    }

    private static BookConfig configOf(Map<String, Object> properties) {
        Map<String, Object> keys = FrameworkKeys.strip(properties);
        String pid = String.valueOf(properties.get(Constants.SERVICE_PID));
        keys.putIfAbsent("name", pid.substring(pid.indexOf('~') + 1));
        return BookConfig.of(keys);
    }
}
