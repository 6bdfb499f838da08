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
import org.tailwatch.api.analytic.RegimeSource;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.monitor.Counters;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.support.FaultSite;

/** Answers one analytic's questions about its book, and collects what it declares. */
final class SlotContext implements AnalyticContext {
    private final BookSpec spec;
    private final PositionTable positions;
    private final SignalQueue signals;
    private final RegimeSource regimeNotice;

    private final FitJob.Owner fitOwner;
    private final FaultSite faults;
    private final List<Cell> barCells = new ArrayList<>();
    private final List<Cell> dayCells = new ArrayList<>();
    private final List<FitJob> jobs = new ArrayList<>();
    private final List<Fit> fits = new ArrayList<>();
    private boolean sealed;
    // While the analytic is off the bar lane, nothing that it does may reach the book.
    private boolean muted;

    SlotContext(String analyticName, BookParts parts, FitJob.Owner book, Counters counters) {
        spec = parts.spec;
        positions = parts.positions;
        signals = parts.signals;
        regimeNotice = parts.regime;
        muted = parts.history.count() > 0;
        fitOwner = new FitJob.Owner() {
            @Override
            public void onRequest() {
                if (!muted) {
                    book.onRequest();
                }
            }

            @Override
            public void onComputed() {
                book.onComputed();
            }
        };
        faults = new FaultSite("analytic '" + analyticName + "' of book '" + spec.name() + "'", counters::onError);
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
        SignalSource source = signals.declare(kind, subject);
        return (endTimeMs, value, detail) -> {
            if (!muted) {
                source.raise(endTimeMs, value, detail);
            }
        };
    }

    @Override
    public AdviceSource advice(String kind) {
        requireUnsealed();
        AdviceSource source = signals.declareAdvice(kind, positions);
        return (endTimeMs, value, detail, targets) -> {
            if (!muted) {
                source.raise(endTimeMs, value, detail, targets);
            }
        };
    }

    @Override
    public FitHandle fit(Fit fit) {
        return declare(jobs, new FitJob(declare(fits, fit), fitOwner, faults));
    }

    @Override
    public RegimeSource regime() {
        return (days, bars) -> {
            if (!muted) {
                regimeNotice.announce(days, bars);
            }
        };
    }

    void mute(boolean isMuted) {
        muted = isMuted;
    }

    /** Hands the fits over, so that the context holds none of the analytic's code. */
    Fit[] takeFits() {
        Fit[] taken = fits.toArray(Fit[]::new);
        fits.clear();
        return taken;
    }

    /** For an analytic that failed while it was being created. */
    void dropFits() {
        jobs.forEach(FitJob::detach);
        jobs.clear();
        fits.clear();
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
