package org.tailwatch.engine.flight;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import jdk.jfr.AnnotationElement;
import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Event;
import jdk.jfr.EventFactory;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;
import jdk.jfr.Timestamp;
import jdk.jfr.ValueDescriptor;
import org.tailwatch.engine.support.Pauses;

/**
 * The events and their fields. They come from factories, whose classes belong to the JDK. The recorder would rewrite a subclass
 * of {@link Event} to call its own internals, which a bundle's class loader cannot see.
 */
final class EventTypes {
    private static final EventFactory FIT = define(
            "tailwatch.Fit",
            "Fit",
            Stream.of(
                    field(String.class, "analytic", "Analytic"),
                    field(String.class, "subject", "Subject"),
                    field(boolean.class, "hasResult", "Has Result")));
    private static final EventFactory SLOW_BAR = define("tailwatch.SlowBar", "Slow Bar", fieldsOfPause());
    private static final EventFactory SNAPSHOT = define(
            "tailwatch.Snapshot",
            "Snapshot",
            Stream.concat(
                    fieldsOfPause(),
                    Stream.of(field(
                            long.class, "size", "Size", new AnnotationElement(DataAmount.class, DataAmount.BYTES)))));

    private EventTypes() {}

    static FlightEvents.TimedFit beginFit() {
        Event event = FIT.newEvent();
        event.begin();
        return (analytic, subject, hasResult) -> commit(event, analytic, subject, hasResult);
    }

    /** An event cannot be dated back, so the pause's own times are fields of it. */
    static void record(Pause pause) {
        long beganMs = System.currentTimeMillis()
                - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - pause.endNs + pause.tookNs);
        if (pause.kind == Pauses.Kind.SNAPSHOT) {
            commit(SNAPSHOT.newEvent(), pause.universe, pause.sequence, beganMs, pause.tookNs, pause.bytes);
        } else {
            commit(SLOW_BAR.newEvent(), pause.universe, pause.sequence, beganMs, pause.tookNs);
        }
    }

    private static void commit(Event event, Object... values) {
        for (int k = 0; k < values.length; k++) {
            event.set(k, values[k]);
        }
        event.commit();
    }

    private static Stream<ValueDescriptor> fieldsOfPause() {
        return Stream.of(
                field(String.class, "universe", "Universe"),
                field(long.class, "sequence", "Bar Sequence"),
                field(
                        long.class,
                        "began",
                        "Began",
                        new AnnotationElement(Timestamp.class, Timestamp.MILLISECONDS_SINCE_EPOCH)),
                field(long.class, "took", "Took", new AnnotationElement(Timespan.class, Timespan.NANOSECONDS)));
    }

    private static ValueDescriptor field(Class<?> type, String name, String label, AnnotationElement... unit) {
        return new ValueDescriptor(
                type,
                name,
                Stream.concat(Stream.of(new AnnotationElement(Label.class, label)), Stream.of(unit))
                        .toList());
    }

    private static EventFactory define(String name, String label, Stream<ValueDescriptor> fields) {
        return EventFactory.create(
                List.of(
                        new AnnotationElement(Name.class, name),
                        new AnnotationElement(Label.class, label),
                        new AnnotationElement(Category.class, new String[] {"Tailwatch"}),
                        new AnnotationElement(StackTrace.class, false)),
                fields.toList());
    }
}
