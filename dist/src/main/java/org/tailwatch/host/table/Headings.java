package org.tailwatch.host.table;

import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What columns are commonly called, in the languages of the larger markets. The words are spelled as {@link #plain} leaves them. */
public final class Headings {
    private static final int LONGEST_CHARS = 100;
    private static final List<String> SURE_CLOSES = words("""
            close closelast closeprice closingprice last lastprice schluss schlusskurs zuletzt cloture dernier cierre ultimo
            settle letzter fechamento fecho chiusura slotkoers laatste slutkurs senaste stangning zamkniecie ostatnio kapanıs
            simdi закрытие последняя 收盘 收盘价 收盤 收盤價 收市 收市价 最新价 終値 종가 현재가""");
    // These may as well be tickers.
    private static final List<String> OTHER_CLOSES = words("price c adjclose adjustedclose prc value mid");
    private static final List<String> FOREIGN_PRICES =
            words("kurs preis cours prix precio preco cotacao prezzo koers cena fiyat цена 价格 價格 価格 株価 가격");

    /** In the order in which one is preferred to another. */
    public static final List<String> CLOSES = Stream.of(SURE_CLOSES, OTHER_CLOSES, FOREIGN_PRICES)
            .flatMap(List::stream)
            .toList();

    private static final List<List<String>> OPEN_HIGH_LOW = List.of(words("""
                    open o openprice eroffnung eroffn erster ouverture ouv apertura abertura opening oppning otwarcie acılıs
                    открытие откр 开盘 开盘价 開盤 開盤價 开市 始値 시가"""), words("""
                    high h highprice hoch plushaut maximo maxima massimo hoog hogsta najwyzszy yuksek максимум макс 最高 最高价
                    最高價 高値 고가"""), words("""
                    low l lowprice tief plusbas minimo minima laag lagsta najnizszy dusuk минимум мин 最低 最低价 最低價 安値
                    저가"""));
    private static final List<String> VOLUMES =
            words("volume volumen volumi volym wolumen hacim umsatz объем 成交量 交易量 成交股數 出来高 거래량");
    private static final List<String> TIME_STEMS = words("date time datum zeit 日期 时间 時間 日付 日時 날짜 일자 дата время");
    private static final List<String> TIMES =
            words("day ts tsevent t unix epoch period fecha data tarih windowstart barstart");
    private static final List<String> CLOCKS = words("time zeit uhrzeit heure hora ora tijd czas время 时间 時間 時刻 시간");
    private static final List<String> SYMBOLS = words("""
            symbol symbols ticker tickers sym instrument ric isin asset security pair code stock name variable permno id""");
    private static final List<String> IDENTIFIERS = words("""
            instrumentid securityid secid sid conid contractid productid assetid symbolid tickerid stockid instrumenttoken
            gvkey permco cusip sedol figi wkn contract tscode stockcode ativo simbolo symbole codigo тикер 代码 股票代码
            证券代码 コード 銘柄コード 종목코드""");
    private static final List<String> COUNTERS = words("id index no row unnamed indexlevel");
    private static final String PART = "(?<part>adj[._ ]?close|open|high|low|close|last|volume)";
    // The last two are how pandas names a column of two levels in Parquet.
    private static final List<Pattern> OWNED_PARTS = List.of(
            Pattern.compile("(?i)(?<owner>.+?)[._ ]" + PART),
            Pattern.compile("(?i)" + PART + "[._](?<owner>.+)"),
            Pattern.compile("(?i)\\('" + PART + "', '(?<owner>.+)'\\)"),
            Pattern.compile("(?i)\\('(?<owner>.+)', '" + PART + "'\\)"));

    private Headings() {}

    /** In small letters, without accents, units in brackets, numbering, spaces or marks. */
    public static String plain(String heading) {
        String text = withoutBrackets(withoutBrackets(unaccented(cut(heading)), '(', ')'), '[', ']')
                .toLowerCase(Locale.ROOT);
        StringBuilder letters = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            if (Character.isLetter(text.charAt(i))) {
                letters.append(text.charAt(i));
            }
        }
        return letters.toString();
    }

    /** The same, but only the part of a bar in a heading such as AAPL.Close or PX_LAST. */
    public static String partOf(String heading) {
        return plain(owned(heading).map(match -> match.group("part")).orElse(heading));
    }

    /** The instrument in such a heading. */
    public static Optional<String> ownerOf(String heading) {
        return owned(heading).map(match -> match.group("owner")).filter(owner -> !owner.equalsIgnoreCase("px"));
    }

    public static boolean isTime(String heading) {
        return isSurelyTime(heading) || TIMES.contains(plain(heading));
    }

    /** Not one such as T or DAY, which is a ticker too. */
    public static boolean isSurelyTime(String heading) {
        String name = plain(heading);
        for (String stem : TIME_STEMS) {
            if (name.contains(stem)) {
                return true;
            }
        }
        return false;
    }

    public static boolean isClock(String heading) {
        return CLOCKS.contains(plain(heading));
    }

    public static boolean isSymbol(String heading) {
        return SYMBOLS.contains(plain(heading));
    }

    /** A vendor's own code, which names an instrument only where a file has several. */
    public static boolean isIdentifier(String heading) {
        return IDENTIFIERS.contains(plain(heading));
    }

    public static boolean isClose(String heading) {
        return CLOSES.contains(partOf(heading));
    }

    public static boolean isVolume(String heading) {
        return VOLUMES.contains(partOf(heading));
    }

    public static boolean isCounter(String heading) {
        return heading.isBlank() || COUNTERS.contains(plain(heading));
    }

    /** Whether these are the parts of bars, and not instruments: C, L, LOW and OPEN are tickers too. */
    public static boolean describeBars(List<String> headings) {
        List<String> names = headings.stream().map(Headings::partOf).toList();
        Set<String> all = Set.copyOf(names);
        long parts = OPEN_HIGH_LOW.stream()
                .filter(part -> !Collections.disjoint(all, part))
                .count();
        boolean hasVolume = !Collections.disjoint(all, VOLUMES);
        if (!Collections.disjoint(all, SURE_CLOSES)) {
            return parts > 0
                    || hasVolume
                    || all.contains("vol")
                    || all.contains("adjclose")
                    || headings.stream()
                            .anyMatch(heading -> SURE_CLOSES.contains(partOf(heading))
                                    && Collections.frequency(headings, heading) > 1);
        }
        return (all.contains("price") || all.contains("adjclose") || !Collections.disjoint(all, FOREIGN_PRICES))
                ? parts == 3 || hasVolume
                : Collections.indexOfSubList(names, List.of("o", "h", "l", "c")) >= 0
                        || (parts == 3 && headings.contains("c"));
    }

    /** Whether it is a word beyond ASCII that is listed here, which shows that its encoding is right. */
    static boolean isKnown(String heading) {
        return !isAscii(heading)
                && Stream.concat(Stream.of(CLOSES, VOLUMES, TIME_STEMS, IDENTIFIERS), OPEN_HIGH_LOW.stream())
                        .anyMatch(words -> words.contains(plain(heading)));
    }

    public static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    static String unaccented(String text) {
        return isAscii(text)
                ? text
                : Normalizer.normalize(
                        Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("[\\u0300-\\u036f]", ""),
                        Normalizer.Form.NFC);
    }

    private static Optional<Matcher> owned(String heading) {
        // The shortest is such as A.Low, and most tickers are shorter.
        if (heading.length() < 5 || CLOSES.contains(plain(heading)) || isTime(heading)) {
            return Optional.empty();
        }
        return OWNED_PARTS.stream()
                .map(form -> form.matcher(cut(heading).strip()))
                .filter(Matcher::matches)
                .findFirst();
    }

    private static String withoutBrackets(String text, char opening, char closing) {
        int from = text.indexOf(opening);
        int to = text.lastIndexOf(closing);
        return from >= 0 && to > from ? text.substring(0, from) + text.substring(to + 1) : text;
    }

    private static String cut(String heading) {
        return heading.substring(0, Math.min(heading.length(), LONGEST_CHARS));
    }

    private static List<String> words(String list) {
        return List.of(list.replace('\n', ' ').split(" ", -1));
    }
}
