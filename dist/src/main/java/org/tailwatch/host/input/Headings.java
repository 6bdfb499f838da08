package org.tailwatch.host.input;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What columns are commonly called. */
final class Headings {
    /** In the order in which one is preferred to another. */
    static final List<String> CLOSES = List.of(
            "close",
            "closelast",
            "closeprice",
            "closingprice",
            "pxlast",
            "last",
            "lastprice",
            "price",
            "c",
            "schluss",
            "schlusskurs",
            "settle",
            "adjclose",
            "adjustedclose",
            "value",
            "mid");

    private static final Pattern TIME =
            Pattern.compile(".*(date|time|datum|zeit).*|day|ts|tsevent|t|unix|epoch|period|fecha|data");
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
            "variable");
    private static final List<Set<String>> OPEN_HIGH_LOW = List.of(
            Set.of("open", "o", "openprice", "eröffnung"),
            Set.of("high", "h", "highprice", "hoch"),
            Set.of("low", "l", "lowprice", "tief"));
    private static final Set<String> VOLUMES = Set.of("volume", "vol", "volumen");
    private static final Set<String> COUNTERS = Set.of("", "id", "index", "no", "row", "unnamed");

    private Headings() {}

    /** In small letters, without units in brackets, numbering, spaces or marks. */
    static String plain(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("\\(.*\\)|\\[.*]|\\P{L}", "");
    }

    static boolean isTime(String heading) {
        return TIME.matcher(plain(heading)).matches();
    }

    static boolean isSymbol(String heading) {
        return SYMBOLS.contains(plain(heading));
    }

    static boolean isCounter(String heading) {
        return heading.isBlank() || (!plain(heading).isEmpty() && COUNTERS.contains(plain(heading)));
    }

    /** Whether these are the parts of a bar, and not instruments: C, L, LOW and OPEN are tickers too. */
    static boolean describeABar(List<String> headings) {
        Set<String> names = headings.stream().map(Headings::plain).collect(Collectors.toSet());
        long parts = OPEN_HIGH_LOW.stream()
                .filter(part -> !Collections.disjoint(part, names))
                .count();
        boolean hasWordForClose = CLOSES.stream().anyMatch(close -> close.length() > 1 && names.contains(close));
        return hasWordForClose
                ? parts >= 2
                        || !Collections.disjoint(VOLUMES, names)
                        || (names.contains("close") && (parts > 0 || names.contains("adjclose")))
                : parts == 3 && names.contains("c") && headings.stream().anyMatch("c"::equals);
    }

    /** The one word in capitals of a name such as ib_JPM_5min.csv, or else all of it. */
    static String symbolOf(Path file) {
        String stem = String.valueOf(file.getFileName())
                .replaceFirst("(?i)(?<=.)(\\.(csv|tsv|txt|dat))?(\\.gz)?$", "")
                .replace(',', ' ')
                .strip();
        List<String> words = Stream.of(stem.split("[_ ]", -1))
                .filter(word -> word.matches("[A-Z^][A-Z\\d.=-]*") && !word.matches("[MHDW]\\d+"))
                .toList();
        return words.size() == 1 ? words.get(0) : stem;
    }
}
