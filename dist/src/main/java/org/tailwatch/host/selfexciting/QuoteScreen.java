package org.tailwatch.host.selfexciting;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tailwatch.api.selfexciting.OptionService;
import org.tailwatch.host.input.QuoteFile.Quote;

/** Sorts the rows of a file into usable quotes and the others, each under the first cause that applies to it. */
final class QuoteScreen {
    private static final double LONGEST_YEARS = 30;
    private static final int NEIGHBOURS = 2;
    private static final double LARGEST_RATIO_TO_NEIGHBOURS = 1.25;

    enum Cause {
        NO_RETURN("the price file has no return for its date"),
        BAD_EXPIRY("it has expired, or has over 30 years to go"),
        NO_PRICE("its price is empty, or not positive"),
        REPEATED("an earlier row has the same terms"),
        NO_FORWARD("parity gives no forward near its expiry"),
        BEYOND_BOUNDS("its price is at or beyond its arbitrage bounds"),
        IN_THE_MONEY("it is in the money, and its strike has a quote that is not"),
        OFF_SMILE("its implied volatility is far from its neighbours'");

        final String words;

        Cause(String words) {
            this.words = words;
        }
    }

    private final OptionService service;
    private final List<UsableQuote> usable = new ArrayList<>();
    private final Map<Cause, List<Quote>> leftOut = new EnumMap<>(Cause.class);

    QuoteScreen(OptionService service, List<Quote> rows, Set<LocalDate> datesWithReturns) {
        this.service = service;
        Set<List<Object>> seen = new HashSet<>();
        List<Quote> priced = new ArrayList<>();
        for (Quote row : rows) {
            if (!datesWithReturns.contains(row.date())) {
                leaveOut(Cause.NO_RETURN, row);
            } else if (row.days() < 1 || row.years() > LONGEST_YEARS) {
                leaveOut(Cause.BAD_EXPIRY, row);
            } else if (!(row.price() > 0)) {
                leaveOut(Cause.NO_PRICE, row);
            } else if (!seen.add(List.of(row.date(), row.spot(), row.expiry(), row.isCall(), row.strike()))) {
                leaveOut(Cause.REPEATED, row);
            } else {
                priced.add(row);
            }
        }
        // Quotes at another spot are of another time, and parity does not hold between the two.
        for (List<Quote> snapshot : groups(priced, row -> List.of(row.date(), row.spot()))) {
            groups(withinBounds(snapshot), UsableQuote::days).forEach(chain -> keepSmooth(oneForEachStrike(chain)));
        }
        usable.sort(Comparator.comparing(UsableQuote::date));
    }

    /** In the order of their dates. */
    List<UsableQuote> usable() {
        return usable;
    }

    Map<Cause, List<Quote>> leftOut() {
        return leftOut;
    }

    private List<UsableQuote> withinBounds(List<Quote> snapshot) {
        ForwardCurve curve = new ForwardCurve(snapshot);
        List<UsableQuote> within = new ArrayList<>();
        for (Quote row : snapshot) {
            Optional<Forward> forward = curve.of(row);
            if (forward.isEmpty()) {
                leaveOut(Cause.NO_FORWARD, row);
                continue;
            }
            OptionalDouble volatility = service.impliedVolatility(forward.get().optionOf(row), row.price());
            if (volatility.isEmpty()) {
                leaveOut(Cause.BEYOND_BOUNDS, row);
            } else {
                within.add(UsableQuote.of(row, forward.get(), volatility.getAsDouble()));
            }
        }
        return within;
    }

    /** By parity a strike's two quotes say the same, and the cheaper one says it with the narrower spread. */
    private List<UsableQuote> oneForEachStrike(List<UsableQuote> chain) {
        Set<Double> covered = chain.stream()
                .filter(UsableQuote::isOutOfTheMoney)
                .map(quote -> quote.row().strike())
                .collect(Collectors.toSet());
        List<UsableQuote> kept = new ArrayList<>();
        for (UsableQuote quote : chain) {
            if (!quote.isOutOfTheMoney() && covered.contains(quote.row().strike())) {
                leaveOut(Cause.IN_THE_MONEY, quote.row());
            } else {
                kept.add(quote);
            }
        }
        kept.sort(Comparator.comparingDouble(quote -> quote.row().strike()));
        return kept;
    }

    /** On a slope, however steep, a quote is the median of itself and its neighbours. The outermost have too few to judge. */
    private void keepSmooth(List<UsableQuote> smile) {
        for (int k = 0; k < smile.size(); k++) {
            UsableQuote quote = smile.get(k);
            double ratio = k < NEIGHBOURS || k + NEIGHBOURS >= smile.size()
                    ? 1
                    : quote.volatility()
                            / Parity.median(smile.subList(k - NEIGHBOURS, k + NEIGHBOURS + 1).stream()
                                    .mapToDouble(UsableQuote::volatility));
            if (Math.max(ratio, 1 / ratio) > LARGEST_RATIO_TO_NEIGHBOURS) {
                leaveOut(Cause.OFF_SMILE, quote.row());
            } else {
                usable.add(quote);
            }
        }
    }

    private void leaveOut(Cause cause, Quote row) {
        leftOut.computeIfAbsent(cause, unused -> new ArrayList<>()).add(row);
    }

    /** In the order in which their keys first appear. */
    static <T> List<List<T>> groups(List<T> items, Function<T, Object> key) {
        return List.copyOf(items.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }
}
