package org.tailwatch.bundles.engine;

import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.util.tracker.ServiceTracker;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.engine.store.JournalStore;

/** Hands the journal bundle's store to the engine. {@link JournalService} is registered for as long as there is one. */
final class StoreTracker extends ServiceTracker<JournalStore, StoreTracker.Offered> {
    record Offered(JournalStore store, ServiceRegistration<JournalService> registration) {}

    private final EmbeddedEngine engine;

    StoreTracker(BundleContext context, EmbeddedEngine engine) {
        super(context, JournalStore.class, null);
        this.engine = engine;
    }

    @Override
    public @Nullable Offered addingService(ServiceReference<JournalStore> reference) {
        JournalStore store = context.getService(reference);
        if (store == null) {
            return null;
        }
        engine.journals().addStore(store);
        return new Offered(store, context.registerService(JournalService.class, engine.journalService(), null));
    }

    @Override
    public void removedService(ServiceReference<JournalStore> reference, Offered offered) {
        Shutdown.closeFirst(context, engine);
        offered.registration().unregister();
        engine.journals().removeStore(offered.store());
        context.ungetService(reference);
    }
}
