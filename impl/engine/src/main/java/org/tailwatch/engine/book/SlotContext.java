package org.tailwatch.engine.book;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.tailwatch.api.analytic.AdviceSource;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.fit.FitLane;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.support.FaultSite;

/** Answers one analytic's questions about its book, and collects what it declares. */
final class SlotContext implements AnalyticContext {
    private final BookSpec spec;
    private final PositionTable positions;
    private final SignalQueue signals;
    private final FitLane fitLane;
    private final FitJob.Owner fitOwner;
    private final FaultSite faults;
    private final List<Cell> barCells = new ArrayList<>();
    private final List<Cell> dayCells = new ArrayList<>();
    private final List<FitJob> jobs = new ArrayList<>();
    private boolean sealed;

    SlotContext(
            String analyticName,
            BookSpec spec,
            PositionTable positions,
            SignalQueue signals,
            FitLane fitLane,
            FitJob.Owner fitOwner) {
        this.spec = spec;
        this.positions = positions;
        this.signals = signals;
        this.fitLane = fitLane;
        this.fitOwner = fitOwner;
        faults = new FaultSite("analytic '" + analyticName + "' of book '" + spec.name() + "'");
    }

    @Override
    public String bookName() {
        return spec.name();
    }

    @Override
    public List<String> priceSymbols() {
        return spec.priceSymbols();
    }

    @Override
    public int instrumentCount() {
        return spec.instrumentCount();
    }

    @Override
    public OptionalInt marketIndex() {
        return spec.marketIndex();
    }

    @Override
    public Map<String, int[]> sectors() {
        Map<String, int[]> copy = new TreeMap<>();
        spec.sectors().forEach((name, members) -> copy.put(name, members.clone()));
        return copy;
    }

    @Override
    public double[] positions() {
        return spec.positions().clone();
    }

    @Override
    public long seed() {
        return spec.seed();
    }

    @Override
    public int dayCapacityBars() {
        return spec.days().capacityBars();
    }

    @Override
    public OptionalDouble number(String key, double above, double below) {
        return spec.settings().number(key, above, below);
    }

    @Override
    public OptionalDouble numberFrom(String key, double min, double max) {
        return spec.settings().numberFrom(key, min, max);
    }

    @Override
    public OptionalInt integer(String key, int min, int max) {
        return spec.settings().integer(key, min, max);
    }

    @Override
    public Optional<String> choice(String key, List<String> choices) {
        return spec.settings().choice(key, choices);
    }

    @Override
    public Optional<Duration> duration(String key) {
        return spec.settings().duration(key);
    }

    @Override
    public Optional<String> text(String key) {
        return spec.settings().text(key);
    }

    @Override
    public Column column(String name) {
        return declare(barCells, new Cell(name));
    }

    @Override
    public Column dayColumn(String name) {
        return declare(dayCells, new Cell(name));
    }

    @Override
    public SignalSource signal(String kind, String subject) {
        requireUnsealed();
        return signals.declare(kind, subject);
    }

    @Override
    public AdviceSource advice(String kind) {
        requireUnsealed();
        return signals.declareAdvice(kind, positions);
    }

    @Override
    public FitHandle fit(Fit fit) {
        return declare(jobs, new FitJob(fit, fitLane, fitOwner, faults));
    }

    void seal() {
        sealed = true;
    }

    List<Cell> barCells() {
        return barCells;
    }

    List<Cell> dayCells() {
        return dayCells;
    }

    List<FitJob> jobs() {
        return jobs;
    }

    FaultSite faults() {
        return faults;
    }

    private <T> T declare(List<T> declared, T item) {
        requireUnsealed();
        declared.add(item);
        return item;
    }

    private void requireUnsealed() {
        if (sealed) {
            throw new IllegalStateException("outputs can be declared only while the analytic is being created");
        }
    }
}
