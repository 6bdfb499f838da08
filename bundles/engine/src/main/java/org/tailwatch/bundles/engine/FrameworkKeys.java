package org.tailwatch.bundles.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells a configuration's own keys from those that Config Admin, Declarative Services and installers add. */
final class FrameworkKeys {
    private static final List<String> PREFIXES = List.of("service.", "component.", "felix.", "osgi.", ":", ".");

    private FrameworkKeys() {}

    static Map<String, Object> strip(Map<String, Object> properties) {
        Map<String, Object> own = new HashMap<>(properties);
        own.keySet().removeIf(key -> PREFIXES.stream().anyMatch(key::startsWith));
        return own;
    }
}
