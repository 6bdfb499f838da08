package org.tailwatch.engine.output;

import java.util.List;
import org.agrona.collections.Object2IntHashMap;
import org.tailwatch.api.ConfigException;

/** The columns of a reading. The id lets a reading cross the ring without its names. */
public final class ColumnSet {
    static final int UNKNOWN = -1;

    private final int id;
    private final List<String> names;
    private final Object2IntHashMap<String> indexes = new Object2IntHashMap<>(UNKNOWN);

    ColumnSet(int id, List<String> names) {
        this.id = id;
        this.names = List.copyOf(names);
        for (String name : names) {
            if (indexes.put(name, indexes.size()) != UNKNOWN) {
                throw new ConfigException("two columns would be named '" + name + "'; rename a symbol or a column");
            }
        }
    }

    public int id() {
        return id;
    }

    public List<String> names() {
        return names;
    }

    public int size() {
        return names.size();
    }

    int indexOf(String name) {
        return indexes.getValue(name);
    }
}
