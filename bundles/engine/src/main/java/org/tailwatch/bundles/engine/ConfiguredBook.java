package org.tailwatch.bundles.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceListener;
import org.osgi.framework.ServiceRegistration;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.engine.book.AbstractBook;
import org.tailwatch.engine.config.JournalKeys;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.support.Log;

/**
 * A book from Config Admin, published as a service with the property {@code name}. Bundles start in any order, so a
 * book that does not open is tried again whenever an analytic or the journal bundle arrives.
 */
final class ConfiguredBook<T extends Book> {
    private final BundleContext context;

    private final Class<T> type;
    private final Function<BookConfig, T> opener;
    private final ServiceListener onArrival = this::onArrival;
    private @Nullable T book;
    private @Nullable ServiceRegistration<?> registration;
    private BookConfig config;
    private boolean closed;

    ConfiguredBook(
            BundleContext context, Map<String, Object> properties, Class<T> type, Function<BookConfig, T> opener) {
        this.context = context;
        this.type = type;
        this.opener = opener;
        config = configOf(properties);
    }

    void open() throws InvalidSyntaxException {
        context.addServiceListener(
                onArrival,
                "(|(objectClass=" + AnalyticProvider.class.getName() + ")(objectClass=" + JournalService.class.getName()
                        + "))");
        tryOpen();
    }

    /** A change of limits alone keeps the book. Any other opens it afresh, and a mistake leaves it as it was. */
    synchronized void update(Map<String, Object> properties) {
        BookConfig next = configOf(properties);
        boolean withdrawn = false;
        try {
            if (book != null && withoutLimits(next).equals(withoutLimits(config))) {
                book.setLimits(next);
            } else if (book != null) {
                Map<String, String> underAnotherName = new HashMap<>(next.keys());
                underAnotherName.keySet().removeIf(key -> key.startsWith(JournalKeys.PREFIX));
                underAnotherName.put("name", book.name() + " (new keys)");
                opener.apply(BookConfig.of(underAnotherName)).close();
                withdraw();
                withdrawn = true;
            }
        } catch (ConfigException mistake) {
            Log.warning("book '" + config.keys().get("name") + "' keeps its old keys: " + mistake.getMessage());
            return;
        }
        BookConfig previous = config;
        config = next;
        tryOpen();
        if (withdrawn && book == null) {
            // Only the journal can say whether it takes the new keys, and only once the old book has let go of it.
            Log.warning("book '" + previous.keys().get("name") + "' goes back to its old keys");
            config = previous;
            tryOpen();
        }
    }

    synchronized void close() {
        closed = true;
        context.removeServiceListener(onArrival);
        withdraw();
    }

    private void withdraw() {
        if (registration != null) {
            registration.unregister();
            registration = null;
        }
        if (book instanceof AbstractBook owned) {
            owned.closeAsOwner();
            book = null;
        }
    }

    private static BookConfig configOf(Map<String, Object> properties) {
        Map<String, Object> keys = FrameworkKeys.strip(properties);
        String pid = String.valueOf(properties.get(Constants.SERVICE_PID));
        keys.putIfAbsent("name", pid.substring(pid.indexOf('~') + 1));
        return BookConfig.of(keys);
    }

    private static Map<String, String> withoutLimits(BookConfig config) {
        Map<String, String> keys = new HashMap<>(config.keys());
        keys.keySet().removeIf(key -> key.startsWith(LimitSpec.PREFIX));
        return keys;
    }

    private void onArrival(ServiceEvent event) {
        if (event.getType() == ServiceEvent.REGISTERED) {
            tryOpen();
        }
    }

    private synchronized void tryOpen() {
        if (closed || book != null) {
            return;
        }
        try {
            book = opener.apply(config);
        } catch (ConfigException | JournalException mistake) {
            Log.warning("book '" + config.keys().get("name") + "' is not open: " + mistake.getMessage());
            return;
        }
        ((AbstractBook) book).share();
        registration = context.registerService(
                new String[] {Book.class.getName(), type.getName()},
                book,
                FrameworkUtil.asDictionary(Map.of("name", book.name())));
    }
}
