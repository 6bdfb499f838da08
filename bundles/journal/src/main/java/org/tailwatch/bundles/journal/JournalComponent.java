package org.tailwatch.bundles.journal;

import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.tailwatch.engine.store.JournalStore;
import org.tailwatch.journal.ChronicleStore;

/** Registers the store while the bundle runs. */
@Component(service = {})
public final class JournalComponent {
    private final JournalStore store = ChronicleStore.withOwnChronicle();
    private final ServiceRegistration<JournalStore> registration;

    @Activate
    public JournalComponent(BundleContext context) {
        registration = context.registerService(JournalStore.class, store, null);
    }

    @Deactivate
    void deactivate() {
        registration.unregister();
        store.close();
    }
}
