package org.tailwatch.bundles.engine;

import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.metatype.annotations.Designate;
import org.tailwatch.api.Engine;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.engine.OwnedEngine;

/** Starts the engine, and registers its services. */
@Component(
        immediate = true,
        service = {},
        configurationPid = "org.tailwatch.engine")
@Designate(ocd = EngineKeys.class)
public final class EngineComponent {
    private final EmbeddedEngine engine;
    private final Whiteboard whiteboard;
    private final LogTracker logs;
    private final StoreTracker stores;
    private final BundleOwners owners;
    private final Configurations configurations;
    private final ServiceRegistration<Monitor> monitor;
    private final List<ServiceRegistration<?>> openers;
    private volatile boolean isStopping;

    @Activate
    public EngineComponent(BundleContext context, Map<String, Object> properties) throws InvalidSyntaxException {
        logs = new LogTracker(context);
        logs.open();
        try {
            engine = EmbeddedEngine.start(FrameworkKeys.strip(properties), List.of());
        } catch (RuntimeException e) {
            logs.close();
            throw e;
        }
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

    @Deactivate
    void deactivate(BundleContext context) {
        isStopping = true;
        configurations.close();
        openers.forEach(ServiceRegistration::unregister);
        // Closing first lets the queued bars meet their analytics.
        engine.close();
        owners.close();
        monitor.unregister();
        stores.close();
        whiteboard.close();
        LateClasses.load(context.getBundle());
        logs.close();
    }
}
