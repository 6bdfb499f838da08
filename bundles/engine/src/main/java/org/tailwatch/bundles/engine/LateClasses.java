package org.tailwatch.bundles.engine;

import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;
import org.tailwatch.engine.support.Log;

/**
 * An uninstalled bundle can load no more classes, and a host may still hold a book of it. So that the book can answer
 * with a status, the bundle loads the classes that it has not yet needed before it goes.
 */
final class LateClasses {
    private static final String SUFFIX = ".class";
    // What only an open book can reach.
    private static final Pattern NOT_NEEDED =
            Pattern.compile("org/tailwatch/(models|bundles)/.*|.*/package-info\\.class");

    private LateClasses() {}

    static void load(Bundle bundle) {
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        for (String resource :
                wiring.listResources("org/tailwatch", "*" + SUFFIX, BundleWiring.LISTRESOURCES_RECURSE)) {
            try {
                if (!NOT_NEEDED.matcher(resource).matches()) {
                    String name = resource.substring(0, resource.length() - SUFFIX.length())
                            .replace('/', '.');
                    Class.forName(name, false, wiring.getClassLoader());
                }
            } catch (ClassNotFoundException | LinkageError e) {
                Log.warning("a host that still holds a book may miss a class: " + e);
            }
        }
    }
}
