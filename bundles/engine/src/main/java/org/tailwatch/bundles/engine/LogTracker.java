package org.tailwatch.bundles.engine;

import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.log.LoggerFactory;
import org.osgi.util.tracker.ServiceTracker;
import org.tailwatch.engine.support.Log;

/** Sends the log to the OSGi Log Service while there is one. It goes by name, since its package may not be there. */
final class LogTracker extends ServiceTracker<Object, Log.Destination> {
    LogTracker(BundleContext context) {
        super(context, "org.osgi.service.log.LoggerFactory", null);
    }

    @Override
    public Log.@Nullable Destination addingService(ServiceReference<Object> reference) {
        try {
            Object factory = context.getService(reference);
            Log.Destination destination = factory == null ? null : new ToLogService(factory);
            if (isEmpty()) {
                Log.redirect(destination);
            }
            return destination;
        } catch (LinkageError | ClassCastException anotherClassSpace) {
            Log.warning("the Log Service cannot be used: " + anotherClassSpace);
            return null;
        }
    }

    @Override
    public void removedService(ServiceReference<Object> reference, Log.Destination destination) {
        Log.redirect(getService());
        context.ungetService(reference);
    }

    private static final class ToLogService implements Log.Destination {
        private final org.osgi.service.log.Logger logger;

        ToLogService(Object factory) {
            logger = ((LoggerFactory) factory).getLogger(Log.NAME);
        }

        /** The message is an argument, so that braces in a user's text stay braces. */
        @Override
        public void write(System.Logger.Level level, String message, @Nullable Throwable cause) {
            if (level == System.Logger.Level.INFO) {
                logger.info("{}", message);
            } else if (level == System.Logger.Level.WARNING) {
                logger.warn("{}", message);
            } else if (cause == null) {
                logger.error("{}", message);
            } else {
                logger.error("{}", message, cause);
            }
        }
    }
}
