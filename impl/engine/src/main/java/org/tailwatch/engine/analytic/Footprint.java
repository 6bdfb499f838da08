package org.tailwatch.engine.analytic;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.money.BookPositions;
import org.tailwatch.engine.money.Ledger;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ReadsAhead;

/**
 * The objects that one of our own models reads on a bar, as flat lists.
 *
 * <p>Among many books, each has left the caches by the time that its bar comes. A model reaches its objects through one
 * another, so it waits for memory a hundred times in turn. Reading them from a list first lets the processor fetch them
 * side by side. Java has no instruction for that, so each method here returns a number, which its caller must store lest
 * the compiler drop the reads.
 */
public final class Footprint {
    static final Footprint NONE = new Footprint(List.of());

    private final Object[] objects;
    private final ReadsAhead[] deep;

    private Footprint(List<Object> all) {
        objects = all.toArray();
        deep = all.stream().filter(ReadsAhead.class::isInstance).toArray(ReadsAhead[]::new);
    }

    /** If the model later replaces an object, the list keeps the first one, which only wastes a read. */
    static Footprint of(Model model) {
        List<Object> objects = new ArrayList<>();
        collect(model, objects, Collections.newSetFromMap(new IdentityHashMap<>()));
        return new Footprint(objects);
    }

    /** Fetches the lists themselves, which have left the caches too. It is quickest for several books in a row. */
    public static int fetchLists(RunningAnalytic[] analytics) {
        int sum = 0;
        for (RunningAnalytic analytic : analytics) {
            Footprint footprint = analytic.footprint();
            sum += footprint.objects.length + footprint.deep.length;
        }
        return sum;
    }

    /** Fetches what a book's next bar will read. */
    public static double fetch(RunningAnalytic[] analytics) {
        int found = 0;
        for (RunningAnalytic analytic : analytics) {
            for (Object object : analytic.footprint().objects) {
                found += object.getClass() == Footprint.class ? 1 : 0;
            }
        }
        double sum = found;
        for (RunningAnalytic analytic : analytics) {
            for (ReadsAhead part : analytic.footprint().deep) {
                sum += part.readAhead();
            }
        }
        return sum;
    }

    private static void collect(@Nullable Object object, List<Object> objects, Set<Object> seen) {
        // Another model is a shared one, which the book before has just read.
        if (object == null
                || !isFollowed(object.getClass())
                || (object instanceof Model && !objects.isEmpty())
                || !seen.add(object)) {
            return;
        }
        objects.add(object);
        if (object instanceof Object[] elements) {
            Stream.of(elements).forEach(element -> collect(element, objects, seen));
        } else if (!(object instanceof Cell)) {
            Stream.of(object.getClass().getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers())
                            && !field.getType().isPrimitive())
                    .filter(field -> !field.isAnnotationPresent(Cold.class) && field.trySetAccessible())
                    .forEach(field -> collect(read(field, object), objects, seen));
        }
    }

    private static boolean isFollowed(Class<?> type) {
        String name = type.getName();
        return type.isArray()
                || type == Cell.class
                || type == BookPositions.class
                || type == Ledger.class
                || (!type.isEnum()
                        && !type.isHidden()
                        && (name.startsWith("org.tailwatch.models.") || name.startsWith("org.tailwatch.analytics.")));
    }

    private static @Nullable Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new LinkageError("a field that was made accessible is not: " + field, e);
        }
    }
}
