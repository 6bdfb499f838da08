package org.tailwatch.host.input;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Numbers;

/** Finds a name that two programs have saved in different letter case, or with different codes for the same letters. */
final class Names {
    private Names() {}

    /** The one known name that differs in no more than that, or else the name itself. */
    static String asKnown(String name, Collection<String> known) {
        if (known.contains(name)) {
            return name;
        }
        String wanted = loose(name);
        List<String> alike = known.stream()
                .filter(each -> loose(each).equals(wanted))
                .distinct()
                .toList();
        return alike.size() == 1 ? alike.get(0) : withKnownAccents(name, alike);
    }

    /** The known name that looks the very same, or else the name itself. */
    static String withKnownAccents(String name, Collection<String> known) {
        String wanted = composed(name);
        return known.contains(name)
                ? name
                : known.stream()
                        .filter(each -> composed(each).equals(wanted))
                        .findFirst()
                        .orElse(name);
    }

    /** The same for all such spellings. */
    static String loose(String name) {
        return tidy(name).toUpperCase(Locale.ROOT);
    }

    /** As a symbol is written that was typed in full-width letters, or saved as a number. */
    static String tidy(String name) {
        return Numbers.asCode(composed(name));
    }

    private static String composed(String name) {
        return Headings.isAscii(name)
                ? name
                : Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
    }
}
