package org.tailwatch.bundles.engine;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.SynchronousBundleListener;
import org.tailwatch.engine.OwnedEngine;
import org.tailwatch.engine.handle.Owner;

/** Closes what a bundle has opened when that bundle stops. Giving the service back is not enough, since a host may keep its books. */
final class BundleOwners implements SynchronousBundleListener {
    private final BundleContext context;
    private final Function<Owner, OwnedEngine> engines;
    private final Map<Long, Owner> byBundleId = new ConcurrentHashMap<>();

    BundleOwners(BundleContext context, Function<Owner, OwnedEngine> engines) {
        this.context = context;
        this.engines = engines;
        context.addBundleListener(this);
    }

    Owner ownerOf(Bundle bundle) {
        return byBundleId.computeIfAbsent(bundle.getBundleId(), unused -> new Owner());
    }

    OwnedEngine engineOf(Bundle bundle) {
        return engines.apply(ownerOf(bundle));
    }

    /** A service of which each bundle gets its own. */
    <T> ServiceFactory<T> perBundle(Function<Bundle, T> services) {
        return new ServiceFactory<>() {
            @Override
            public T getService(Bundle bundle, ServiceRegistration<T> registration) {
                return services.apply(bundle);
            }

            @Override
            public void ungetService(Bundle bundle, ServiceRegistration<T> registration, T service) {}
        };
    }

    @Override
    public void bundleChanged(BundleEvent event) {
        if (event.getType() == BundleEvent.STOPPED) {
            Optional.ofNullable(byBundleId.remove(event.getBundle().getBundleId()))
                    .ifPresent(Owner::closeAll);
        }
    }

    void close() {
        context.removeBundleListener(this);
    }
}
