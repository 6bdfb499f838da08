package org.tailwatch.bundles.engine;

import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;
import org.tailwatch.api.Engine;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.engine.OwnedEngine;

/** An engine from its start to its stop, with its services. */
final class RunningEngine {
    private final EmbeddedEngine engine;
    private final Whiteboard whiteboard;
    private final StoreTracker stores;
    private final BundleOwners owners;
    private final Configurations configurations;
    private final ServiceRegistration<Monitor> monitor;
    private final List<ServiceRegistration<?>> openers;
    private volatile boolean isStopping;

    RunningEngine(BundleContext context, Map<String, String> keys) throws InvalidSyntaxException {
        engine = EmbeddedEngine.start(keys, List.of());
        whiteboard = new Whiteboard(context, engine);
        whiteboard.open();
        stores = new StoreTracker(context, engine);
        stores.open();
        owners = new BundleOwners(context, owner -> new OwnedEngine(engine, owner, whiteboard::catchUp));
        owners.engineOf(context.getBundle())
                .names()
                .keepClosingBooksWhile(() -> isStopping || Shutdown.hasBegun(context));
        configurations = new Configurations(context, owners);
        monitor = context.registerService(Monitor.class, engine.monitor(), null);
        openers = List.of(
                context.registerService(Engine.class, owners.perBundle(owners::engineOf), null),
                context.registerService(Configurations.class, configurations, null));
    }

    void stop() {
        isStopping = true;
        configurations.close();
        openers.forEach(ServiceRegistration::unregister);
        // Closing first lets the queued bars meet their analytics.
        engine.close();
        owners.close();
        monitor.unregister();
        stores.close();
        whiteboard.close();
    }
}
