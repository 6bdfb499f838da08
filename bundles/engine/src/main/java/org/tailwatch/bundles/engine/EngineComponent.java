package org.tailwatch.bundles.engine;

import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.metatype.annotations.Designate;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.engine.EmbeddedEngine;

/** The engine as a service. */
@Component(immediate = true, configurationPid = "org.tailwatch.engine")
@Designate(ocd = EngineKeys.class)
public final class EngineComponent implements Engine {
    private final EmbeddedEngine engine;
    private final Whiteboard whiteboard;
    private final LogTracker logs;
    private final StoreTracker stores;
    private final ServiceRegistration<Monitor> monitor;

    @Activate
    public EngineComponent(BundleContext context, Map<String, Object> properties) {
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
        monitor = context.registerService(Monitor.class, engine.monitor(), null);
    }

    @Deactivate
    void deactivate(BundleContext context) {
        // Closing first lets the queued bars meet their analytics.
        engine.close();
        monitor.unregister();
        stores.close();
        whiteboard.close();
        LateClasses.load(context.getBundle());
        logs.close();
    }

    @Override
    public DirectBook openDirect(BookConfig config) {
        whiteboard.catchUp();
        return engine.openDirect(config);
    }

    @Override
    public RingBook openRing(BookConfig config) {
        whiteboard.catchUp();
        return engine.openRing(config);
    }

    @Override
    public Book book(String name) {
        return engine.book(name);
    }

    @Override
    public int poll(ReadingListener listener, int limit) {
        return engine.poll(listener, limit);
    }
}
