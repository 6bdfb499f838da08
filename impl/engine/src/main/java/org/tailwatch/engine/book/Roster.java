package org.tailwatch.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.config.Settings;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.limits.LimitSet;
import org.tailwatch.engine.output.Catalogue;
import org.tailwatch.engine.output.Cell;

/** Which analytics a book has. Any thread may change it; the bar lane only reads the latest layout. */
public final class Roster {
    private static final String LIMITS = "engine, limits";

    private final Catalogue catalogue;
    private final Function<String, SlotContext> contexts;
    private final int maxColumns;
    private volatile Layout layout;

    Roster(Catalogue catalogue, Function<String, SlotContext> contexts, int maxColumns) {
        this.catalogue = catalogue;
        this.contexts = contexts;
        this.maxColumns = maxColumns;
        layout = new Layout(List.of(), new LimitSet(List.of(), contexts.apply(LIMITS), catalogue), catalogue);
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
            context.jobs().forEach(FitJob::detach);
            context.barCells().forEach(cell -> cell.clear(ValueStatus.FAILED));
            analytic = bar -> {};
        } finally {
            context.seal();
        }
        publish(new Slot(name, analytic, context), null);
    }

    /** Replaces the limits by those of the settings, which it checks against the book's present columns. */
    public void setLimits(Settings settings) {
        SlotContext context = contexts.apply(LIMITS);
        LimitSet limits = new LimitSet(LimitSpec.parseAll(settings), context, catalogue);
        List<String> metrics = Stream.of(layout.slots())
                .filter(slot -> !slot.name().equals(LIMITS))
                .flatMap(slot -> Stream.of(slot.barCells()))
                .map(Cell::name)
                .toList();
        limits.specs().forEach(spec -> spec.requireMetricAmong(metrics));
        // The limits are judged after every analytic has run, so their slot only holds their columns.
        publish(new Slot(LIMITS, bar -> {}, context), limits);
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

    private synchronized void publish(Slot added, @Nullable LimitSet newLimits) {
        Map<String, Slot> slots = new LinkedHashMap<>();
        Stream.of(layout.slots()).forEach(slot -> slots.put(slot.name(), slot));
        slots.put(added.name(), added);
        Layout next =
                new Layout(List.copyOf(slots.values()), newLimits == null ? layout.limits() : newLimits, catalogue);
        int columns = Math.max(next.bar().columns().size(), next.day().columns().size());
        if (columns > maxColumns) {
            throw new ConfigException("a reading of book '" + catalogue.bookName() + "' would have " + columns
                    + " columns, and the ring takes " + maxColumns + "; raise the engine's ring.reading.bytes");
        }
        layout = next;
    }
}
