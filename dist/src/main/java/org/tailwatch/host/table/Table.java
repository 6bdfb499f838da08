package org.tailwatch.host.table;

import java.util.Optional;
import java.util.function.LongConsumer;

/** A CSV file, a Parquet file or one sheet of a workbook. It can be read more than once. */
public interface Table {
    /** How a CSV file is written. */
    record Text(String encoding, char separator) {}

    TableFile file();

    /** {@code CSV}, {@code Parquet} or {@code xlsx}. */
    String format();

    /** {@code onBytes} hears how much of the file has been read. */
    Rows open(LongConsumer onBytes);

    /** Only in text can a missing cell shift the others, so only there does the length of a row matter. */
    default Optional<Text> text() {
        return Optional.empty();
    }

    default Optional<String> sheet() {
        return Optional.empty();
    }

    /** Whether a time in UTC is a bare instant, which says nothing of the clock that it was read from. */
    default boolean storesInstants() {
        return false;
    }

    /** For a message. */
    default String name() {
        return file().path() + sheet().map(sheet -> ", sheet '" + sheet + "'").orElse("");
    }

    default void warn(String note) {
        file().warnings().accept(name() + ": " + note);
    }
}
