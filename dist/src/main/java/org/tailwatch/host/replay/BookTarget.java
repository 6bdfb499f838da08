package org.tailwatch.host.replay;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.Engine;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.host.input.Action;
import org.tailwatch.host.input.InstrumentKeys;

/** A book with a universe of its own. */
record BookTarget(RingBook book, Engine engine, Map<String, String> keys) implements Target {
    @Override
    public Subject subject() {
        return new Subject(
                Subject.Kind.BOOK,
                book.name(),
                1,
                book.dayColumns(),
                book.columns(),
                InstrumentKeys.withDefaultPosition(keys));
    }

    @Override
    public String lastToRead() {
        return book.name();
    }

    @Override
    public Optional<Book> findBook(String name) {
        return Optional.of(book);
    }

    @Override
    public PositionStatus offerCheck(Book itself, Order order) {
        return book.offerCheck(order);
    }

    @Override
    public OfferStatus offerTime(long nowMs) {
        return book.offerTime(nowMs);
    }

    @Override
    public void declare(List<PriceAction> actions) {
        book.declare(actions);
    }

    @Override
    public void apply(Action action, PastPrices past) {
        throw new IllegalStateException("a book on its own keeps its instruments");
    }

    @Override
    public List<String> priceSymbols() {
        return book.priceSymbols();
    }

    @Override
    public Optional<BookJournal> journal() {
        return book.journal();
    }

    @Override
    public BarStatus loadHistory(Bar bar) {
        return book.loadHistory(bar);
    }

    @Override
    public OfferStatus offer(Bar bar) {
        return book.offer(bar);
    }

    @Override
    public OfferStatus offerDayClose() {
        return book.offerDayClose();
    }

    @Override
    public int poll(ReadingListener listener, int limit) {
        return engine.poll(listener, limit);
    }

    @Override
    public void close() {
        book.close();
    }
}
