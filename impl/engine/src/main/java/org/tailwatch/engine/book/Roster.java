package org.tailwatch.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.engine.config.KeyList;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.config.Settings;
import org.tailwatch.engine.limits.LimitSet;

/** Which analytics a book has. Any thread may change it; the bar lane only reads the latest layout. */
public final class Roster {
    // A comma cannot be part of an analytic's name, so the engine's own slots cannot be displaced.
    static final String OWN = "engine, ";
    static final String LIMITS = OWN + "limits";

    private final BookParts parts;
    private final Function<String, SlotContext> contexts;
    private final int maxColumns;
    private volatile Layout layout;

    Roster(BookParts parts, Function<String, SlotContext> contexts, int maxColumns) {
        this.parts = parts;
        this.contexts = contexts;
        this.maxColumns = maxColumns;
        layout =
                new Layout(List.of(), new LimitSet(Map.of(), contexts.apply(LIMITS), parts.catalogue), parts.catalogue);
    }

    /**
     * Warms an analytic from the book's history and adds it. It takes the place of an earlier one of the same name, so
     * that column indexes stay.
     *
     * @param wanted turns false, before {@link #detach} is called, if the analytic goes meanwhile
     * @throws ConfigException if its settings are invalid or its columns do not fit; any other fault is only logged
     */
    public void attach(String name, Function<AnalyticContext, Analytic> factory, BooleanSupplier wanted) {
        Slot slot = create(name, factory);
        BarHistory history = parts.history;
        double[] positions = parts.positions.amounts().clone();
        Rehearsal.Plan plan = new Rehearsal.Plan(history.start(), history.count(), positions);
        slot.rehearse(new Rehearsal(parts.spec, history, plan), wanted);
        synchronized (this) {
            if (wanted.getAsBoolean()) {
                publish(slot, null);
            }
        }
    }

    /** Adds an analytic just as a journal says that it once was added. */
    public Slot attachAgain(String name, Function<AnalyticContext, Analytic> factory, Rehearsal.Plan plan) {
        Slot slot = create(name, factory);
        slot.rehearse(new Rehearsal(parts.spec, parts.history, plan), () -> true);
        publish(slot, null);
        return slot;
    }

    /** Adds the columns of an analytic that is not there. They read as absent. */
    public Slot attachStandIn(String name, String[] barColumns, String[] dayColumns) {
        Slot slot = create(name, context -> {
            Stream.of(barColumns).forEach(context::column);
            Stream.of(dayColumns).forEach(context::dayColumn);
            return bar -> {};
        });
        slot.detach();
        slot.markAbsent();
        publish(slot, null);
        return slot;
    }

    /** Replaces the limits by those among the keys, which it checks against the book's present columns. */
    public void setLimits(Map<String, String> keys) {
        List<String> metrics = Stream.of(layout.slots())
                .filter(slot -> !slot.name().equals(LIMITS))
                .flatMap(slot -> Stream.of(slot.barColumns()))
                .toList();
        LimitSpec.parseAll(new Settings(keys)).forEach(spec -> spec.requireMetricAmong(metrics));
        String[] wanted = KeyList.of(keys, key -> key.startsWith(LimitSpec.PREFIX));
        if (!Arrays.equals(wanted, layout.limits().keys())
                || Stream.of(layout.slots()).noneMatch(slot -> slot.name().equals(LIMITS))) {
            setCheckedLimits(keys);
        }
    }

    /** Replaces the limits by ones that have been checked before. */
    public Slot setCheckedLimits(Map<String, String> keys) {
        SlotContext context = contexts.apply(LIMITS);
        LimitSet limits = new LimitSet(keys, context, parts.catalogue);
        // The limits are judged after every analytic has run, so their slot only holds their columns and state.
        Slot slot = new Slot(LIMITS, limits, context);
        publish(slot, limits);
        return slot;
    }

    /** The keys of the latest limits. */
    public Map<String, String> limitKeys() {
        return KeyList.toMap(layout.limits().keys());
    }

    /** The analytics that are running, without the engine's own. */
    public Set<String> attached() {
        return Stream.of(layout.slots())
                .filter(slot -> slot.isAttached() && !slot.name().startsWith(OWN))
                .map(Slot::name)
                .collect(Collectors.toSet());
    }

    /** Stops an analytic. Its columns stay, and read as absent. */
    public synchronized void detach(String name) {
        Stream.of(layout.slots()).filter(slot -> slot.name().equals(name)).forEach(Slot::detach);
    }

    public List<String> columns() {
        return layout.bar().columns();
    }

    public List<String> dayColumns() {
        return layout.day().columns();
    }

    synchronized void detachAll() {
        Stream.of(layout.slots()).forEach(Slot::detach);
    }

    Layout layout() {
        return layout;
    }

    Slot create(String name, Function<AnalyticContext, Analytic> factory) {
        SlotContext context = contexts.apply(name);
        try {
            return new Slot(name, requireNonNull(factory.apply(context), "the analytic"), context);
        } catch (ConfigException mistake) {
            throw mistake;
        } catch (Throwable fault) {
            context.faults().report(fault);
            context.dropFits();
            context.barCells().forEach(cell -> cell.clear(ValueStatus.FAILED));
            return new Slot(name, bar -> {}, context);
        } finally {
            context.seal();
        }
    }

    synchronized void publish(Slot added, @Nullable LimitSet newLimits) {
        Map<String, Slot> slots = new LinkedHashMap<>();
        Stream.of(layout.slots()).forEach(slot -> slots.put(slot.name(), slot));
        slots.put(added.name(), added);
        Layout next = new Layout(
                List.copyOf(slots.values()), newLimits == null ? layout.limits() : newLimits, parts.catalogue);
        int columns = Math.max(next.bar().columns().size(), next.day().columns().size());
        if (columns > maxColumns) {
            throw new ConfigException("a reading of book '" + parts.spec.name() + "' would have " + columns
                    + " columns, and the ring takes " + maxColumns + "; raise the engine's ring.reading.bytes");
        }
        layout = next;
    }
}
