package org.tailwatch.host.table;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of a file that the file may not show itself.
 *
 * @param role such as {@code positions}; empty for the prices
 * @param ofPrices for another file, the prices' hints, which serve where it would otherwise be refused
 */
public record Hints(
        String role,
        @Nullable Charset encoding,
        @Nullable Numbers decimal,
        @Nullable DateOrder dateOrder,
        @Nullable Long headerRow,
        List<String> sheets,
        @Nullable Hints ofPrices) {
    public static final Hints NONE = new Hints("", null, null, null, null, List.of(), null);

    /** How the user gives this hint for this file, for a message. */
    public String option(String name, String value) {
        return role.isEmpty() ? "--" + name + " " + value : "--read " + role + ":" + name + "=" + value;
    }
}
