package org.tailwatch.engine.config;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One exchange of a universe.
 *
 * @param zone null to use the universe's
 */
public record VenueSpec(
        String name, List<String> symbols, @Nullable ZoneId zone, Hours hours) {
    static final String PREFIX = "venue.";

    private static final Pattern KEY =
            Pattern.compile("venue\\.([^.]+)\\.(symbols|zone|hours|week|holidays|hours\\.from\\..*)");

    static List<VenueSpec> parseAll(Settings settings) {
        Set<String> names = new TreeSet<>();
        for (String suffix : settings.suffixes(PREFIX)) {
            Matcher key = KEY.matcher(PREFIX + suffix);
            if (!key.matches()) {
                throw settings.invalid(
                        PREFIX + suffix,
                        "unknown key; expected venue.<name>. and then symbols, zone, hours, week or holidays");
            }
            names.add(key.group(1));
        }
        List<VenueSpec> venues =
                names.stream().map(name -> parse(settings, name)).toList();
        Map<String, String> homes = new HashMap<>();
        for (VenueSpec venue : venues) {
            for (String symbol : venue.symbols) {
                if (homes.putIfAbsent(symbol, venue.name) != null) {
                    throw settings.invalid(
                            venue.symbolsKey(), "'" + symbol + "' is on venue '" + homes.get(symbol) + "' already");
                }
            }
        }
        return venues;
    }

    String symbolsKey() {
        return PREFIX + name + ".symbols";
    }

    private static VenueSpec parse(Settings settings, String name) {
        String prefix = PREFIX + name + ".";
        return new VenueSpec(
                name,
                settings.names(prefix + "symbols")
                        .orElseThrow(() -> settings.invalid(prefix + "symbols", "a venue needs its instruments")),
                DaySpec.zoneOf(settings, prefix + "zone"),
                new Hours(settings, prefix));
    }
}
