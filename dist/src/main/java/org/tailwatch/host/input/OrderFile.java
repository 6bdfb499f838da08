package org.tailwatch.host.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.table.TableFile;

/**
 * Orders to check, from a table with the oldest row first. Beside {@code time}, {@code id} and {@code symbol}, each row has a
 * {@code change} in currency or a {@code quantity}.
 */
public final class OrderFile {
    private static final String CHANGE = "change";
    private static final String QUANTITY = "quantity";

    private final List<FileOrder> orders = new ArrayList<>();
    private final Map<String, Integer> placesById = new HashMap<>();
    private @Nullable Moment previous;
    private String previousId = "";

    private OrderFile() {}

    /** For a book without a universe, which takes every row, and knows an instrument by its last symbol. */
    public static List<FileOrder> readOfOneBook(TableFile file, LoneBookInput book) {
        return read(file, List.of("time", "id", "symbol"), book.prices(), book::lastSymbolOf, row -> "");
    }

    /** For the books of a universe, one of which each row names. */
    public static List<FileOrder> readOfBooks(TableFile file, UniverseInput universe) {
        return read(
                file,
                List.of("time", "id", "book", "symbol"),
                universe.prices(),
                symbol -> symbol,
                row -> universe.books().spell(row.text("book")));
    }

    private static List<FileOrder> read(
            TableFile file,
            List<String> header,
            PriceInput prices,
            UnaryOperator<String> renamed,
            Function<NamedRow, String> bookOf) {
        ChangeClock clock = new ChangeClock(prices.keys());
        KnownSymbols known = new KnownSymbols(prices.keys(), prices.feed());
        List<String> sizes = List.of(CHANGE, QUANTITY);
        OrderFile reader = new OrderFile();
        NamedTable.read(
                file,
                new NamedColumns(header, sizes, List.of("time"), sizes),
                clock.zoneOfRows(),
                row -> reader.take(
                        row, clock, bookOf.apply(row), legOf(row, renamed.apply(known.spell(row.text("symbol"))))));
        return reader.orders.stream()
                .sorted(Comparator.comparingLong(order -> order.moment().timeMs()))
                .toList();
    }

    /** An id that comes back at a later time, after other orders, or in another book, has been used twice. */
    private void take(NamedRow row, ChangeClock clock, String book, FileOrder.Leg leg) {
        Moment moment = clock.read(row, "time", ChangeClock.Dates.TRADING_DAY, previous);
        String id = row.text("id");
        if (id.isEmpty()) {
            throw new IllegalArgumentException("the id is missing");
        }
        Integer place = placesById.get(id);
        FileOrder earlier = place == null ? null : orders.get(place);
        if (place != null
                && earlier != null
                && earlier.book().equals(book)
                && (id.equals(previousId) || earlier.moment().equals(moment))) {
            earlier.legs().add(leg);
            orders.set(
                    place,
                    new FileOrder(
                            moment,
                            clock.show(moment),
                            earlier.origin(),
                            id,
                            book,
                            earlier.legs(),
                            earlier.isRepeat()));
        } else {
            placesById.put(id, orders.size());
            orders.add(new FileOrder(
                    moment, clock.show(moment), row.origin(), id, book, new ArrayList<>(List.of(leg)), place != null));
        }
        previous = moment;
        previousId = id;
    }

    private static FileOrder.Leg legOf(NamedRow row, String symbol) {
        boolean isQuantity = !row.isFilled(CHANGE) && row.has(QUANTITY);
        return new FileOrder.Leg(symbol, isQuantity, row.number(isQuantity ? QUANTITY : CHANGE));
    }
}
