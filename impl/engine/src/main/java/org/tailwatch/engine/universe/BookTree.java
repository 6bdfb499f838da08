package org.tailwatch.engine.universe;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailwatch.api.ConfigException;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.money.Stakes;

/** Which book is whose parent. A book whose parent is not open has none. */
final class BookTree {
    private final Map<String, ScopePlan> byName = new HashMap<>();
    private final Map<String, List<ScopePlan>> childrenByName = new HashMap<>();

    /**
     * Takes the books in the order of their ids.
     *
     * @throws ConfigException if they form a cycle
     */
    BookTree(Collection<ScopePlan> books) {
        books.forEach(book -> byName.put(book.spec().name(), book));
        books.forEach(book -> parentOf(book)
                .ifPresent(parent -> childrenByName
                        .computeIfAbsent(parent.spec().name(), unused -> new ArrayList<>())
                        .add(book)));
        books.forEach(this::ancestorsOf);
    }

    Optional<ScopePlan> parentOf(ScopePlan book) {
        return book.spec().parent().map(byName::get);
    }

    List<ScopePlan> childrenOf(ScopePlan book) {
        return childrenByName.getOrDefault(book.spec().name(), List.of());
    }

    /** Nearest first. */
    List<ScopePlan> ancestorsOf(ScopePlan book) {
        Set<String> names = new LinkedHashSet<>(List.of(book.spec().name()));
        List<ScopePlan> ancestors = new ArrayList<>();
        for (Optional<ScopePlan> next = parentOf(book); next.isPresent(); next = parentOf(next.get())) {
            String name = next.get().spec().name();
            if (!names.add(name)) {
                throw BookSpec.cycleOfParents(names, name);
            }
            ancestors.add(next.get());
        }
        return ancestors;
    }

    /** A book's own positions plus its children's, added in the order in which the bar lane does. */
    Stakes stakesOf(ScopePlan book) {
        Stakes sum = book.scope().positions().own().copy();
        childrenOf(book).forEach(child -> sum.add(stakesOf(child)));
        return sum;
    }
}
