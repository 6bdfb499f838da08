package org.tailwatch.host.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailwatch.host.table.Headings;

/** Finds the columns that are two sides of one quote. */
final class BidAsk {
    private static final String BID_WORDS = "bid|geld|achat|compra|denaro|bied|买入|买一?|買気配";
    private static final String ASK_WORDS = "ask|offer|brief|vente|venda|venta|lettera|laat|卖出|卖一?|売気配";
    private static final Pattern BID = alone(BID_WORDS);
    private static final Pattern ASK = alone(ASK_WORDS);
    private static final List<Pattern> OWNED = List.of(
            Pattern.compile("(?i)(?<owner>.+?)[._ ](?<side>bid|ask)([._ ]?(price|px|close))?"),
            Pattern.compile("(?i)(?<side>bid|ask)[._ ](?<owner>.+)"));
    private static final Pattern NO_OWNER =
            Pattern.compile("(?i)(size|sz|qty|quantity|vol|volume|open|high|low)([._ ].*)?");
    private static final double WIDEST_SPREAD = 0.01;
    private static final int FEWEST_ROWS = 20;

    private BidAsk() {}

    static boolean isSide(String heading) {
        String name = Headings.plain(heading);
        return BID.matcher(name).matches() || ASK.matcher(name).matches();
    }

    /** Under headings such as bid and ask. Of a book's levels it is the first, and under a row of tickers one pair for each. */
    static List<PriceColumns> unnamed(Block block) {
        List<Integer> bids = headed(block, BID);
        List<Integer> asks = bids.isEmpty() ? List.of() : headed(block, ASK);
        List<PriceColumns> quotes = new ArrayList<>();
        for (int i = 0; i < Math.min(bids.size(), asks.size()); i++) {
            quotes.add(new PriceColumns(block.time(), bids.get(i), asks.get(i)));
        }
        return quotes;
    }

    /** Under headings such as JPM_bid and JPM_ask, by their symbol. */
    static Map<String, PriceColumns> named(Block block) {
        Map<String, Integer> bids = new LinkedHashMap<>();
        Map<String, Integer> asks = new HashMap<>();
        for (int column : block.numeric()) {
            owned(block.heading(column))
                    .ifPresent(match -> (match.group("side").equalsIgnoreCase("bid") ? bids : asks)
                            .putIfAbsent(match.group("owner"), column));
        }
        Map<String, PriceColumns> quotes = new LinkedHashMap<>();
        bids.forEach((owner, bid) -> Optional.ofNullable(asks.get(owner))
                .ifPresent(ask -> quotes.put(owner, new PriceColumns(block.time(), bid, ask))));
        return quotes;
    }

    /** Whether it is another figure of such an instrument, as JPM_bid_size is. */
    static boolean isOf(String heading, String owner) {
        return Stream.of(".", "_", " ")
                .anyMatch(mark -> heading.startsWith(owner + mark) || heading.endsWith(mark + owner));
    }

    /** The first two columns, if they never cross, and the narrow gap between them is steadier than they are. */
    static Optional<PriceColumns> byBehaviour(Block block, Series series) {
        if (block.numeric().size() < 2) {
            return Optional.empty();
        }
        int first = block.numeric().get(0);
        int second = block.numeric().get(1);
        boolean isBidFirst = Series.mean(series.difference(second, first)) > 0;
        PriceColumns quote = new PriceColumns(block.time(), isBidFirst ? first : second, isBidFirst ? second : first);
        double[] spreads = series.difference(quote.ask(), quote.price());
        double widest = WIDEST_SPREAD * Series.mean(series.values(first));
        return Optional.of(quote)
                .filter(unused -> series.count(first) >= FEWEST_ROWS
                        && Series.mean(spreads) > 0
                        && Arrays.stream(spreads).noneMatch(spread -> spread < 0 || spread > widest)
                        && 2 * series.step(spreads, spreads) < series.step(first, first));
    }

    private static List<Integer> headed(Block block, Pattern side) {
        List<Integer> all = block.numeric().stream()
                .filter(column ->
                        side.matcher(Headings.plain(block.heading(column))).matches())
                .toList();
        return all.stream()
                .filter(column -> block.heading(column).equals(block.heading(all.get(0))))
                .toList();
    }

    private static Optional<Matcher> owned(String heading) {
        String lower = heading.toLowerCase(Locale.ROOT);
        return !lower.contains("bid") && !lower.contains("ask")
                ? Optional.empty()
                : OWNED.stream()
                        .map(form -> form.matcher(heading))
                        .filter(match -> match.matches()
                                && !NO_OWNER.matcher(match.group("owner")).matches())
                        .findFirst();
    }

    private static Pattern alone(String words) {
        return Pattern.compile("(best|px|close|last)?(" + words + ")(price|px|close|c|kurs|价)?");
    }
}
