package org.tailwatch.host.input;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What columns are commonly called. */
final class Headings {
    private static final int LONGEST_CHARS = 100;
    private static final List<String> SURE_CLOSES = List.of(
            "close",
            "closelast",
            "closeprice",
            "closingprice",
            "last",
            "lastprice",
            "schluss",
            "schlusskurs",
            "zuletzt",
            "clôture",
            "dernier",
            "cierre",
            "último",
            "settle");
    // These may as well be tickers.
    private static final List<String> OTHER_CLOSES =
            List.of("price", "c", "adjclose", "adjustedclose", "prc", "value", "mid");

    /** In the order in which one is preferred to another. */
    static final List<String> CLOSES =
            Stream.concat(SURE_CLOSES.stream(), OTHER_CLOSES.stream()).toList();

    private static final Pattern TIME =
            Pattern.compile(".*(date|time|datum|zeit).*|day|ts|tsevent|t|unix|epoch|period|fecha|data");
    private static final Set<String> CLOCKS = Set.of("time", "zeit", "uhrzeit", "heure", "hora", "ora");
    private static final Set<String> SYMBOLS = Set.of(
            "symbol",
            "symbols",
            "ticker",
            "tickers",
            "sym",
            "instrument",
            "ric",
            "isin",
            "asset",
            "security",
            "pair",
            "code",
            "stock",
            "name",
            "variable",
            "permno",
            "id");
    private static final List<Set<String>> OPEN_HIGH_LOW = List.of(
            Set.of("open", "o", "openprice", "eröffnung", "eröffn", "ouverture", "ouv", "apertura"),
            Set.of("high", "h", "highprice", "hoch", "plushaut", "máximo"),
            Set.of("low", "l", "lowprice", "tief", "plusbas", "mínimo"));
    private static final Set<String> VOLUMES = Set.of("volume", "volumen");
    private static final Set<String> COUNTERS = Set.of("id", "index", "no", "row", "unnamed");
    private static final String PART = "(?<part>adj[._ ]?close|open|high|low|close|last|volume)";
    private static final List<Pattern> OWNED_PARTS = List.of(
            Pattern.compile("(?i)(?<owner>.+?)[._ ]" + PART), Pattern.compile("(?i)" + PART + "[._](?<owner>.+)"));

    private Headings() {}

    /** In small letters, without units in brackets, numbering, spaces or marks. */
    static String plain(String heading) {
        return cut(heading).toLowerCase(Locale.ROOT).replaceAll("\\(.*\\)|\\[.*]|\\P{L}", "");
    }

    /** The same, but only the part of a bar in a heading such as AAPL.Close or PX_LAST. */
    static String partOf(String heading) {
        return plain(owned(heading).map(match -> match.group("part")).orElse(heading));
    }

    /** The instrument in such a heading. */
    static Optional<String> ownerOf(String heading) {
        return owned(heading).map(match -> match.group("owner")).filter(owner -> !owner.equalsIgnoreCase("px"));
    }

    static boolean isTime(String heading) {
        return TIME.matcher(plain(heading)).matches();
    }

    static boolean isClock(String heading) {
        return CLOCKS.contains(plain(heading));
    }

    static boolean isSymbol(String heading) {
        return SYMBOLS.contains(plain(heading));
    }

    static boolean isVolume(String heading) {
        return VOLUMES.contains(partOf(heading));
    }

    static boolean isCounter(String heading) {
        return heading.isBlank() || COUNTERS.contains(plain(heading));
    }

    /** Whether these are the parts of bars, and not instruments: C, L, LOW and OPEN are tickers too. */
    static boolean describeBars(List<String> headings) {
        List<String> names = headings.stream().map(Headings::partOf).toList();
        long parts = OPEN_HIGH_LOW.stream()
                .filter(part -> !Collections.disjoint(part, names))
                .count();
        boolean hasVolume = !Collections.disjoint(VOLUMES, names);
        if (!Collections.disjoint(SURE_CLOSES, names)) {
            return parts > 0
                    || hasVolume
                    || names.contains("vol")
                    || names.contains("adjclose")
                    || headings.stream()
                            .anyMatch(heading -> SURE_CLOSES.contains(partOf(heading))
                                    && Collections.frequency(headings, heading) > 1);
        }
        return (names.contains("price") || names.contains("adjclose"))
                ? parts == 3 || hasVolume
                : Collections.indexOfSubList(names, List.of("o", "h", "l", "c")) >= 0
                        || (parts == 3 && headings.contains("c"));
    }

    static String stemOf(Path file) {
        return String.valueOf(file.getFileName())
                .replaceFirst("(?i)(?<=.)(\\.(csv|tsv|txt|dat))?(\\.gz)?$", "")
                .replace(',', ' ')
                .strip();
    }

    /** The one word in capitals of a name such as ib_JPM_5min.csv, or else all of it. */
    static String symbolOf(Path file) {
        List<String> words = Stream.of(stemOf(file).split("[_ ]", -1))
                .filter(word -> word.matches("[A-Z^][A-Z\\d.=-]*") && !word.matches("[MHDW]\\d+"))
                .toList();
        return words.size() == 1 ? words.get(0) : stemOf(file);
    }

    private static Optional<Matcher> owned(String heading) {
        return CLOSES.contains(plain(heading)) || isTime(heading)
                ? Optional.empty()
                : OWNED_PARTS.stream()
                        .map(form -> form.matcher(cut(heading).strip()))
                        .filter(Matcher::matches)
                        .findFirst();
    }

    private static String cut(String heading) {
        return heading.substring(0, Math.min(heading.length(), LONGEST_CHARS));
    }
}
