package org.tailwatch.host.input;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;

/**
 * Open price files with the book and the days that go with them.
 *
 * @param origin where the keys came from, for a message
 */
public record PriceInput(
        PriceFeed feed, Map<String, String> keys, List<String> instruments, String origin, LocalDate from, LocalDate to)
        implements AutoCloseable {
    /** Opens the book with some keys replaced, and turns a set-up mistake into bad input. */
    public <T extends Book> T openBook(Function<BookConfig, T> opener, Map<String, String> replaced) {
        Map<String, String> all = new HashMap<>(keys);
        all.putAll(replaced);
        try {
            return opener.apply(BookConfig.of(all));
        } catch (ConfigException e) {
            throw new BadInputException(origin + ": " + e.getMessage(), e);
        }
    }

    public boolean hasDayRange() {
        return !from.equals(LocalDate.MIN) || !to.equals(LocalDate.MAX);
    }

    /** The mistake of a range that selects nothing. */
    public BadInputException noBars() {
        return new BadInputException(
                feed.name() + (hasDayRange() ? ": no bar lies between --from and --to" : ": no usable bar"));
    }

    @Override
    public void close() {
        feed.close();
    }
}
