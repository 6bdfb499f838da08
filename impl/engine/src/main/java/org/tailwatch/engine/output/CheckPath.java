package org.tailwatch.engine.output;

import java.util.List;

/** A book, and the limits that its orders meet: its own and then its ancestors'. Each label has a limit's name as its subject. */
public record CheckPath(String book, List<SignalLabel> limits) {
    /** For an answer in which no limit was judged. */
    public static CheckPath of(String book) {
        return new CheckPath(book, List.of());
    }
}
