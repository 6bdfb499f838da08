package org.tailwatch.engine.output;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.agrona.collections.Object2IntHashMap;
import org.tailwatch.api.ConfigException;

/** The columns of a reading. The id lets a reading cross the ring without its names. */
public final class ColumnSet {
    public static final int UNKNOWN = -1;

    private static final Pattern LIMIT_STATE = Pattern.compile("limit_(.+)_state");

    private final int id;
    private final List<String> names;
    private final Object2IntHashMap<String> limitStateIndexes = new Object2IntHashMap<>(UNKNOWN);
    private final Object2IntHashMap<String> indexes = new Object2IntHashMap<>(UNKNOWN);

    ColumnSet(int id, List<String> names) {
        this.id = id;
        this.names = List.copyOf(names);
        for (String name : names) {
            if (indexes.put(name, indexes.size()) != UNKNOWN) {
                throw new ConfigException("two columns would be named '" + name + "'; rename a symbol or a column");
            }
            Matcher limit = LIMIT_STATE.matcher(name);
            if (limit.matches()) {
                limitStateIndexes.put(limit.group(1), indexes.getValue(name));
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

    /** The name of the column that holds a limit's state: 0 for OK, 1 for a warning and 2 for a breach. */
    public static String limitStateColumn(String limit) {
        return "limit_" + limit + "_state";
    }

    int indexOfLimitState(String limit) {
        return limitStateIndexes.getValue(limit);
    }

    public int indexOf(String name) {
        return indexes.getValue(name);
    }
}
