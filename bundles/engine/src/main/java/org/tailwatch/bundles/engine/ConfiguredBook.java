package org.tailwatch.bundles.engine;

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
import org.tailwatch.engine.support.Log;

/**
 * A book from Config Admin, published as a service with the property {@code name}. Bundles start in any order, so a
 * book that does not open is tried again whenever an analytic arrives.
 */
final class ConfiguredBook<T extends Book> {
    private final BundleContext context;
    private final BookConfig config;
    private final Class<T> type;
    private final Function<BookConfig, T> opener;
    private final ServiceListener onAnalytic = this::onAnalytic;
    private @Nullable T book;
    private @Nullable ServiceRegistration<?> registration;
    private boolean closed;

    ConfiguredBook(
            BundleContext context, Map<String, Object> properties, Class<T> type, Function<BookConfig, T> opener) {
        this.context = context;
        this.type = type;
        this.opener = opener;
        Map<String, Object> keys = FrameworkKeys.strip(properties);
        String pid = String.valueOf(properties.get(Constants.SERVICE_PID));
        keys.putIfAbsent("name", pid.substring(pid.indexOf('~') + 1));
        config = BookConfig.of(keys);
    }

    void open() throws InvalidSyntaxException {
        context.addServiceListener(
                onAnalytic, "(" + Constants.OBJECTCLASS + "=" + AnalyticProvider.class.getName() + ")");
        tryOpen();
    }

    synchronized void close() {
        closed = true;
        context.removeServiceListener(onAnalytic);
        if (registration != null) {
            registration.unregister();
        }
        if (book != null) {
            book.close();
        }
    }

    private void onAnalytic(ServiceEvent event) {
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
        } catch (ConfigException mistake) {
            Log.warning("book '" + config.keys().get("name") + "' is not open: " + mistake.getMessage());
            return;
        }
        registration = context.registerService(
                new String[] {Book.class.getName(), type.getName()},
                book,
                FrameworkUtil.asDictionary(Map.of("name", book.name())));
    }
}
