package org.tailwatch.host.input;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Spells the symbols of positions, actions and orders as the keys do, or else as the price files do. */
final class KnownSymbols {
    private final Set<String> ofKeys;
    private final Set<String> ofFiles;
    private final Map<String, String> byCell = new HashMap<>();

    KnownSymbols(Map<String, String> keys, PriceFeed feed) {
        ofKeys = InstrumentKeys.listed(keys);
        ofFiles = new LinkedHashSet<>(feed.symbols());
    }

    /** An unknown symbol stays as it is. So does one that differs from another column of the prices in letter case alone. */
    String spell(String cell) {
        return byCell.computeIfAbsent(cell, unused -> {
            String listed = Names.asKnown(cell, ofKeys);
            boolean isOtherColumn = !listed.equals(cell) && ofFiles.contains(cell) && ofFiles.contains(listed);
            return ofKeys.contains(listed) && !isOtherColumn ? listed : Names.asKnown(cell, ofFiles);
        });
    }
}
