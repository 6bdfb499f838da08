package org.tailwatch.host.replay;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.Engine;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.host.input.Action;
import org.tailwatch.host.input.UniverseInput;

/** A universe with its books, those that only its journal knows included. */
final class UniverseTarget implements Target {
    private final RingUniverse universe;
    private final Map<String, Book> books = new LinkedHashMap<>();

    private UniverseTarget(RingUniverse universe) {
        this.universe = universe;
        universe.books().forEach(book -> books.put(book.name(), book));
    }

    static UniverseTarget open(UniverseInput input, Engine engine, Consumer<String> warnings) {
        RingUniverse universe = input.prices().openUniverse(engine);
        try {
            input.books().openOn(universe);
        } catch (RuntimeException e) {
            universe.close();
            throw e;
        }
        UniverseTarget target = new UniverseTarget(universe);
        Set<String> withoutFile = new LinkedHashSet<>(target.books.keySet());
        input.books().configs().forEach(book -> withoutFile.remove(book.keys().get("name")));
        if (!withoutFile.isEmpty()) {
            warnings.accept(universe.journal().orElseThrow().folder()
                    + ": the journal's books go on though no --book names them: " + String.join(", ", withoutFile));
        }
        return target;
    }

    @Override
    public Subject subject() {
        return new Subject(
                Subject.Kind.UNIVERSE,
                universe.name(),
                books.size(),
                universe.dayColumns(),
                universe.columns(),
                List.of());
    }

    @Override
    public String lastToRead() {
        return books.keySet().stream().reduce(universe.name(), (earlier, later) -> later);
    }

    @Override
    public Optional<Book> findBook(String name) {
        return Optional.ofNullable(books.get(name));
    }

    @Override
    public PositionStatus offerCheck(Book book, Order order) {
        return universe.offerCheck(book, order);
    }

    @Override
    public OfferStatus offerTime(long nowMs) {
        return universe.offerTime(nowMs);
    }

    @Override
    public void declare(List<PriceAction> actions) {
        universe.declare(actions);
    }

    @Override
    public void apply(Action action, PastPrices past) {
        switch (action.kind()) {
            case ADD -> universe.add(action.symbol(), action.value(), past.endTimesMs(), past.prices());
            case RETIRE -> universe.retire(action.symbol());
            case RENAME -> universe.rename(action.symbol(), action.value());
            case SECTOR -> universe.move(action.symbol(), action.value());
        }
    }

    @Override
    public List<String> priceSymbols() {
        return universe.priceSymbols();
    }

    @Override
    public Optional<BookJournal> journal() {
        return universe.journal();
    }

    @Override
    public BarStatus loadHistory(Bar bar) {
        return universe.loadHistory(bar);
    }

    @Override
    public OfferStatus offer(Bar bar) {
        return universe.offer(bar);
    }

    @Override
    public OfferStatus offerDayClose() {
        return universe.offerDayClose();
    }

    @Override
    public int poll(ReadingListener listener, int limit) {
        return universe.poll(listener, limit);
    }

    @Override
    public void close() {
        universe.close();
    }
}
