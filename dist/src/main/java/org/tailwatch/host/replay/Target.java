package org.tailwatch.host.replay;

import java.util.List;
import java.util.Optional;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.host.input.Action;

/** What a replay drives through the rings: a book on its own, or a universe with its books. */
interface Target extends AutoCloseable {
    Subject subject();

    /** Whose reading comes last of a bar or a day. */
    String lastToRead();

    List<String> priceSymbols();

    Optional<BookJournal> journal();

    BarStatus loadHistory(Bar bar);

    OfferStatus offer(Bar bar);

    OfferStatus offerDayClose();

    OfferStatus offerTime(long nowMs);

    /** A book on its own answers to any name. */
    Optional<Book> findBook(String name);

    PositionStatus offerCheck(Book book, Order order);

    /** Throws a {@link org.tailwatch.api.ConfigException} if the engine refuses one. */
    void declare(List<PriceAction> actions);

    /** Throws a {@link org.tailwatch.api.ConfigException} if the engine refuses it. */
    void apply(Action action, PastPrices past);

    int poll(ReadingListener listener, int limit);

    @Override
    void close();
}
