package org.tailwatch.engine.output;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.agrona.collections.Object2IntHashMap;
import org.tailwatch.api.ConfigException;

/** Column names, and where each stands. Books with the same columns share one, which in a wide universe saves much room. */
public final class ColumnSet {
    public static final int UNKNOWN = -1;

    private static final Pattern LIMIT_STATE = Pattern.compile("limit_(.+)_state");
    private static final Map<List<String>, WeakReference<ColumnSet>> IN_USE = new WeakHashMap<>();

    private final List<String> names;
    private final int size;
    private final List<String> limitNames = new ArrayList<>();
    private final Object2IntHashMap<String> limitStateIndexes = new Object2IntHashMap<>(UNKNOWN);
    private final Object2IntHashMap<String> indexes = new Object2IntHashMap<>(UNKNOWN);

    private ColumnSet(List<String> names) {
        this.names = Collections.unmodifiableList(new ArrayList<>(names));
        size = names.size();
        for (String name : names) {
            if (indexes.put(name, indexes.size()) != UNKNOWN) {
                throw twice(name);
            }
            Matcher limit = LIMIT_STATE.matcher(name);
            if (limit.matches()) {
                limitStateIndexes.put(limit.group(1), indexes.getValue(name));
                limitNames.add(limit.group(1));
            }
        }
    }

    public static ColumnSet of(List<String> names) {
        synchronized (IN_USE) {
            WeakReference<ColumnSet> known = IN_USE.get(names);
            ColumnSet columns = known == null ? null : known.get();
            if (columns == null) {
                columns = new ColumnSet(names);
                IN_USE.remove(names);
                IN_USE.put(columns.names, new WeakReference<>(columns));
            }
            return columns;
        }
    }

    public List<String> names() {
        return names;
    }

    public int size() {
        return size;
    }

    public int indexOf(String name) {
        return indexes.getValue(name);
    }

    List<String> limitNames() {
        return Collections.unmodifiableList(limitNames);
    }

    int indexOfLimitState(String limit) {
        return limitStateIndexes.getValue(limit);
    }

    static ConfigException twice(String name) {
        return new ConfigException("two columns would be named '" + name + "'; rename a symbol or a column");
    }
}
