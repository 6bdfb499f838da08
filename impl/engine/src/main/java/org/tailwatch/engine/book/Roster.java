package org.tailwatch.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.engine.output.Catalogue;

/** Which analytics a book has. Any thread may change it; the bar lane only reads the latest layout. */
public final class Roster {
    private final Catalogue catalogue;
    private final Function<String, SlotContext> contexts;
    private final int maxColumns;
    private volatile Layout layout;

    Roster(Catalogue catalogue, Function<String, SlotContext> contexts, int maxColumns) {
        this.catalogue = catalogue;
        this.contexts = contexts;
        this.maxColumns = maxColumns;
        layout = new Layout(List.of(), catalogue);
    }

    /**
     * Adds an analytic. It takes the place of an earlier one of the same name, so that column indexes stay.
     *
     * @throws ConfigException if its settings are invalid or its columns do not fit; any other fault is only logged
     */
    public void attach(String name, Function<AnalyticContext, Analytic> factory) {
        SlotContext context = contexts.apply(name);
        Analytic analytic;
        try {
            analytic = requireNonNull(factory.apply(context), "the analytic");
        } catch (ConfigException mistake) {
            throw mistake;
        } catch (Throwable fault) {
            context.faults().report(fault);
            return;
        } finally {
            context.seal();
        }
        publish(new Slot(name, analytic, context));
    }

    /** Stops an analytic. Its columns stay, and read as absent. */
    public void detach(String name) {
        Stream.of(layout.slots()).filter(slot -> slot.name().equals(name)).forEach(Slot::detach);
    }

    public void detachAll() {
        Stream.of(layout.slots()).forEach(Slot::detach);
    }

    public List<String> columns() {
        return layout.bar().columns();
    }

    public List<String> dayColumns() {
        return layout.day().columns();
    }

    Layout layout() {
        return layout;
    }

    private synchronized void publish(Slot added) {
        Map<String, Slot> slots = new LinkedHashMap<>();
        Stream.of(layout.slots()).forEach(slot -> slots.put(slot.name(), slot));
        slots.put(added.name(), added);
        Layout next = new Layout(List.copyOf(slots.values()), catalogue);
        int columns = Math.max(next.bar().columns().size(), next.day().columns().size());
        if (columns > maxColumns) {
            throw new ConfigException("a reading of book '" + catalogue.bookName() + "' would have " + columns
                    + " columns, and the ring takes " + maxColumns + "; raise the engine's ring.reading.bytes");
        }
        layout = next;
    }
}
