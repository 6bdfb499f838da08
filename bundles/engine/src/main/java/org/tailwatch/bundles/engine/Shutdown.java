package org.tailwatch.bundles.engine;

import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.tailwatch.engine.EmbeddedEngine;

/** A framework that shuts down stops the analytics and the journal before the engine. */
final class Shutdown {
    private Shutdown() {}

    /** Closes the books while they are whole, so that their journals do not record the loss of an analytic. */
    static void closeFirst(BundleContext context, EmbeddedEngine engine) {
        if (hasBegun(context)) {
            engine.close();
        }
    }

    static boolean hasBegun(BundleContext context) {
        Bundle framework = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION);
        return framework != null && framework.getState() == Bundle.STOPPING;
    }
}
