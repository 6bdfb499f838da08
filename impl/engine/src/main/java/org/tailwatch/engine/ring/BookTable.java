package org.tailwatch.engine.ring;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Ring books by the id in their messages. It is copied on each change, so that looking up takes no lock. */
final class BookTable {
    private final AtomicInteger lastId = new AtomicInteger();
    private volatile Int2ObjectHashMap<LaneBook> books = new Int2ObjectHashMap<>();

    int nextId() {
        return lastId.incrementAndGet();
    }

    @Nullable
    LaneBook find(int id) {
        return books.get(id);
    }

    synchronized List<LaneBook> all() {
        return new ArrayList<>(books.values());
    }

    synchronized void add(LaneBook book) {
        Int2ObjectHashMap<LaneBook> copy = new Int2ObjectHashMap<>(books);
        copy.put(book.id(), book);
        books = copy;
    }

    synchronized void remove(int id) {
        Int2ObjectHashMap<LaneBook> copy = new Int2ObjectHashMap<>(books);
        copy.remove(id);
        books = copy;
    }
}
