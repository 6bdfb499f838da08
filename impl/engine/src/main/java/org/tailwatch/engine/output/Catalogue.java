package org.tailwatch.engine.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A book's column sets and signal labels by id. It only grows, so a reader on any thread finds what a message cites. */
public final class Catalogue {
    private final String bookName;
    private final List<ColumnSet> columnSets = new CopyOnWriteArrayList<>();
    private final List<SignalLabel> labels = new CopyOnWriteArrayList<>();
    private final Map<List<String>, SignalLabel> labelsByText = new HashMap<>();

    public Catalogue(String bookName) {
        this.bookName = bookName;
    }

    public String bookName() {
        return bookName;
    }

    public synchronized ColumnSet columnSetOf(List<String> names) {
        for (ColumnSet known : columnSets) {
            if (known.names().equals(names)) {
                return known;
            }
        }
        ColumnSet added = new ColumnSet(columnSets.size(), names);
        columnSets.add(added);
        return added;
    }

    public synchronized SignalLabel labelOf(String kind, String subject) {
        return labelsByText.computeIfAbsent(List.of(kind, subject), text -> {
            SignalLabel added = new SignalLabel(labels.size(), kind, subject);
            labels.add(added);
            return added;
        });
    }

    public ColumnSet columnSet(int id) {
        return columnSets.get(id);
    }

    public SignalLabel label(int id) {
        return labels.get(id);
    }
}
