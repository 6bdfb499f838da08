package org.tailwatch.bundles.engine;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Keys;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.store.Daemons;
import org.tailwatch.engine.support.Log;

/** One universe or book from Config Admin, published as a service with the property {@code name}. Its caller holds the lock. */
abstract class Configured {
    protected final Configurations configurations;
    private final String kind;
    private final LastGoodKeys lastGood;
    private volatile Map<String, String> config;
    private @Nullable ServiceRegistration<?> registration;
    private String lastProblem = "";
    // It opens a standby, which can take for ever.
    private @Nullable Thread standby;
    private boolean isStandbyCalledOff;

    Configured(Configurations configurations, String kind, Map<String, Object> properties) {
        this.configurations = configurations;
        this.kind = kind;
        config = configOf(properties);
        lastGood = new LastGoodKeys(configurations.context(), String.valueOf(properties.get(Constants.SERVICE_PID)));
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
        return config;
    }

    /** Opens it if it can. A book whose universe has closed waits for that to come back. */
    final void review() {
        if (registration != null && hasClosed()) {
            withdraw();
        }
        if (registration == null && standby == null) {
            Map<String, String> keys = config;
            if (Boolean.parseBoolean(keys.get(Keys.JOURNAL_STANDBY))) {
                isStandbyCalledOff = false;
                standby = Daemons.start("tailwatch-standby", () -> standBy(keys));
            } else {
                registration = tryToOpen(keys);
            }
        }
    }

    /** A mistake leaves it as it was. */
    final void update(Map<String, Object> properties) {
        Map<String, String> next = configOf(properties);
        Map<String, String> previous = config;
        try {
            if (registration == null
                    || hasClosed()
                    || configure(configurations.engine().respell(next))) {
                callOffStandby();
                config = next;
                return;
            }
        } catch (ConfigException | IllegalStateException mistake) {
            Log.warning(describe() + " keeps its old keys: " + mistake.getMessage());
            lastGood.keep(next, previous);
            return;
        }
        withdraw();
        config = next;
        review();
        if (registration == null && standby == null) {
            // Only the journal can say whether it takes the new keys, and only once the old book has let go of it.
            config = previous;
            lastGood.keep(next, previous);
            Log.warning(describe() + " goes back to its old keys");
        }
    }

    final void withdraw() {
        callOffStandby();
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

    /** Keys that were rejected before a restart give way to those that stayed in force. */
    private @Nullable ServiceRegistration<?> tryToOpen(Map<String, String> keys) {
        try {
            ServiceRegistration<?> opened = open(configurations.engine().respell(keys));
            lastProblem = "";
            return opened;
        } catch (ConfigException | JournalException | IllegalStateException mistake) {
            Optional<Map<String, String>> good = mistake instanceof ConfigException
                    ? lastGood.inPlaceOf(keys).filter(other -> !other.equals(keys))
                    : Optional.empty();
            String problem = describe()
                    + (good.isPresent() ? " takes its last good keys: " : " is not open: ")
                    + mistake.getMessage();
            if (!problem.equals(lastProblem) && !Thread.currentThread().isInterrupted()) {
                Log.warning(problem);
            }
            lastProblem = problem;
            ServiceRegistration<?> opened = good.isPresent() ? tryToOpen(good.get()) : null;
            if (opened != null) {
                config = good.orElseThrow();
            }
            return opened;
        }
    }

    private void standBy(Map<String, String> keys) {
        int arrivals = configurations.arrivals();
        ServiceRegistration<?> opened = null;
        try {
            opened = tryToOpen(keys);
        } catch (Throwable fault) {
            Log.error(describe() + " no longer stands by", fault);
        }
        ServiceRegistration<?> result = opened;
        configurations.changeAndReviewIf(() -> {
            Thread.interrupted();
            standby = null;
            registration = result;
            if (isStandbyCalledOff) {
                withdraw();
            }
            // What was missing may have arrived while it tried.
            return isStandbyCalledOff || configurations.arrivals() != arrivals;
        });
    }

    private void callOffStandby() {
        if (standby != null) {
            isStandbyCalledOff = true;
            standby.interrupt();
        }
    }

    private String describe() {
        return kind + " '" + name() + "'";
    }

    private static Map<String, String> configOf(Map<String, Object> properties) {
        Map<String, String> keys = FrameworkKeys.ofBook(properties);
        String pid = String.valueOf(properties.get(Constants.SERVICE_PID));
        keys.putIfAbsent("name", pid.substring(pid.indexOf('~') + 1));
        return keys;
    }
}
