package org.tailwatch.host.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;

/** One pass over the rows of a table, without the blank ones. Whatever goes wrong is bad input. */
public abstract class Rows implements Closeable {
    public static final int MAX_COLUMNS = 12_000;

    private final String name;
    private long line;

    Rows(String name) {
        this.name = name;
    }

    /** Null at the end. */
    public final @Nullable Row next() {
        try {
            for (Row row = read(); row != null; row = read()) {
                line = row.line();
                if (row.size() > MAX_COLUMNS) {
                    throw mistake("there are " + row.size() + " columns, and the limit is " + MAX_COLUMNS);
                }
                if (!row.isBlank()) {
                    return row;
                }
            }
            return null;
        } catch (IOException e) {
            throw BadInputException.unreadable(name + ", after row " + line, e);
        }
    }

    /** A mistake in the row last read. */
    public final BadInputException mistake(String cause) {
        return new BadInputException(name + ", row " + line + ": " + cause);
    }

    @Override
    public final void close() {
        try {
            release();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The next row, blank or not; null at the end. */
    abstract @Nullable Row read() throws IOException;

    abstract void release() throws IOException;
}
