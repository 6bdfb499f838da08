package org.tailwatch.bundles.engine;

import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.engine.support.Log;

/** Keeps the engine's analytics equal to the registered {@link AnalyticProvider} services. */
final class Whiteboard extends ServiceTracker<AnalyticProvider, AnalyticProvider> {
    private final EmbeddedEngine engine;

    Whiteboard(BundleContext context, EmbeddedEngine engine) {
        super(context, AnalyticProvider.class, null);
        this.engine = engine;
    }

    /**
     * Adds providers whose registration has not reached this tracker yet. A host that references a provider can be
     * activated by that very event, ahead of us, and must still find its keys and columns.
     */
    void catchUp() {
        try {
            for (ServiceReference<AnalyticProvider> reference :
                    context.getServiceReferences(AnalyticProvider.class, null)) {
                AnalyticProvider provider = getService(reference) == null ? addingService(reference) : null;
                if (provider != null && reference.getBundle() == null) {
                    engine.removeAnalytic(provider);
                }
            }
        } catch (IllegalStateException stopped) {
            // The engine says so itself, in its own words.
        } catch (InvalidSyntaxException e) {
            throw new AssertionError("there is no filter", e);
        }
    }

    @Override
    public @Nullable AnalyticProvider addingService(ServiceReference<AnalyticProvider> reference) {
        AnalyticProvider provider = context.getService(reference);
        if (provider != null) {
            try {
                engine.addAnalytic(provider);
            } catch (RuntimeException | LinkageError fault) {
                Log.error("an analytic could not be installed", fault);
            }
        }
        return provider;
    }

    @Override
    public void removedService(ServiceReference<AnalyticProvider> reference, AnalyticProvider provider) {
        Shutdown.closeFirst(context, engine);
        engine.removeAnalytic(provider);
        super.removedService(reference, provider);
    }
}
