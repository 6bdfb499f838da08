package org.tailwatch.host.input;

import java.text.Normalizer;
import java.util.Collection;

/** Finds a name that two programs have saved with different codes for the same accent. */
final class Names {
    private Names() {}

    /** The known name that looks the same, or else the name itself. */
    static String asKnown(String name, Collection<String> known) {
        if (known.contains(name)) {
            return name;
        }
        return known.stream()
                .filter(each -> composed(each).equals(composed(name)))
                .findFirst()
                .orElse(name);
    }

    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }
}
