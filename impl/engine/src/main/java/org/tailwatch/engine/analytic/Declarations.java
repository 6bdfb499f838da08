package org.tailwatch.engine.analytic;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.RegimeSource;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.Settings;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.models.contract.Adviser;
import org.tailwatch.models.contract.Attribution;
import org.tailwatch.models.contract.BookChildren;
import org.tailwatch.models.contract.BookMoney;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;

/** Answers one analytic's questions while it is created, and collects what it declares. */
public final class Declarations implements ModelContext {
    /** Finds a universe's shared model, or has it made. */
    public interface SharedModels {
        RunningAnalytic find(
                AnalyticName name,
                InstalledAnalytic.Presence presence,
                Function<ModelContext, ? extends Analytic> factory);
    }

    private final Setting setting;
    private final RunningAnalytic running;
    private final InstalledAnalytic.Presence presence;
    private final List<Cell> barCells = new ArrayList<>();
    private final List<Cell> dayCells = new ArrayList<>();
    private final List<FitJob> jobs = new ArrayList<>();
    private final List<Fit> fits = new ArrayList<>();
    private final Set<RunningAnalytic> needs = new LinkedHashSet<>();
    private final Set<String> keysRead = new HashSet<>();
    private @Nullable Contributions contributions;
    // Null once the analytic has been created.
    private @Nullable SharedModels sharedModels;

    private Declarations(
            Setting setting, AnalyticName name, InstalledAnalytic.Presence presence, SharedModels sharedModels) {
        this.setting = setting;
        this.presence = presence;
        this.sharedModels = sharedModels;
        running = new RunningAnalytic(setting.home(), name, presence);
    }

    /**
     * Creates an analytic. If that throws, its columns read as failed.
     *
     * @throws ConfigException if its keys are invalid, or a model that it shares could not be created
     */
    public static RunningAnalytic create(
            Setting setting,
            AnalyticName name,
            InstalledAnalytic.Presence presence,
            SharedModels sharedModels,
            Function<ModelContext, ? extends Analytic> factory) {
        Declarations declared = new Declarations(setting, name, presence, sharedModels);
        Analytic analytic;
        try {
            analytic = requireNonNull(factory.apply(declared), "the analytic");
        } catch (ConfigException mistake) {
            throw mistake;
        } catch (Throwable fault) {
            declared.running.faults().report(fault);
            declared.jobs.clear();
            declared.fits.clear();
            declared.barCells.forEach(cell -> cell.clear(ValueStatus.FAILED));
            analytic = bar -> {};
        } finally {
            declared.sharedModels = null;
        }
        AnalyticOutputs outputs =
                new AnalyticOutputs(declared.barCells, declared.dayCells, declared.jobs, declared.contributions);
        declared.running.complete(analytic, declared.fits, outputs, declared.needs, declared.keysRead);
        return declared.running;
    }

    @Override
    public String bookName() {
        return setting.name();
    }

    @Override
    public List<String> priceSymbols() {
        return setting.instruments().priced();
    }

    @Override
    public int instrumentCount() {
        return setting.positions().length;
    }

    @Override
    public int listedCount() {
        return setting.instruments().listed().size();
    }

    @Override
    public boolean isPrivate() {
        return setting.universe().isPrivate();
    }

    @Override
    public int lateBookBars() {
        return setting.lateBookBars();
    }

    @Override
    public OptionalInt marketIndex() {
        return setting.instruments().marketIndex();
    }

    @Override
    public Map<String, int[]> sectors() {
        Map<String, int[]> copy = new TreeMap<>();
        setting.instruments().sectors().forEach((name, members) -> copy.put(name, members.clone()));
        return copy;
    }

    @Override
    public double[] positions() {
        return setting.positions().clone();
    }

    @Override
    public long seed() {
        return Long.parseLong(text(UniverseSpec.SEED).orElseThrow());
    }

    @Override
    public int dayCapacityBars() {
        return setting.universe().days().capacityBars();
    }

    @Override
    public OptionalDouble number(String key, double above, double below) {
        return reading(key).number(key, above, below);
    }

    @Override
    public OptionalDouble numberFrom(String key, double min, double max) {
        return reading(key).numberFrom(key, min, max);
    }

    @Override
    public OptionalInt integer(String key, int min, int max) {
        return reading(key).integer(key, min, max);
    }

    @Override
    public Optional<String> choice(String key, List<String> choices) {
        return reading(key).choice(key, choices);
    }

    @Override
    public Optional<Duration> duration(String key) {
        return reading(key).duration(key);
    }

    @Override
    public Optional<String> text(String key) {
        return reading(key).text(key);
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
        requireOpen();
        SignalLabel label =
                new SignalLabel(bookName(), requireNonNull(kind, "kind"), requireNonNull(subject, "subject"));
        RunningAnalytic source = running;
        return (endTimeMs, value, detail) -> {
            if (source.hasJoined()) {
                source.home().raise(label, endTimeMs, value, detail);
            }
        };
    }

    @Override
    public Advice advice(String kind) {
        requireOpen();
        return new Advice(
                running,
                new SignalLabel(bookName(), requireNonNull(kind, "kind"), bookName(), priceSymbols()),
                instrumentCount());
    }

    @Override
    public Adviser adviser() {
        return advice(Signal.REALLOCATE);
    }

    @Override
    public Consumer<Column> staleMarker() {
        return column -> ((Cell) column).markStale();
    }

    @Override
    public RegimeSource regime() {
        return running::announceRegime;
    }

    @Override
    public FitHandle fit(Fit fit) {
        declare(fits, requireNonNull(fit, "fit"));
        return declare(jobs, new FitJob(running, jobs.size()));
    }

    @Override
    public <T extends Model> T shared(String name, Class<T> type, Function<ModelContext, T> factory) {
        RunningAnalytic model = requireOpen().find(running.name().shared(name), presence, factory);
        needs.add(model);
        return type.cast(requireNonNull(model.analytic()));
    }

    @Override
    public BookMoney money() {
        return setting.home().money();
    }

    @Override
    public List<String> keySuffixes(String prefix) {
        return reading(prefix).suffixes(prefix);
    }

    @Override
    public OptionalInt instrumentOf(String symbol) {
        Instruments instruments = setting.instruments();
        int index = instruments.indexOfAnySymbol(symbol);
        if (index >= instrumentCount() || !instruments.idsBySymbol().containsKey(symbol)) {
            throw new IllegalArgumentException(
                    Instruments.notAmong(symbol, priceSymbols().subList(0, instrumentCount())));
        }
        return index == Instruments.UNKNOWN ? OptionalInt.empty() : OptionalInt.of(index);
    }

    @Override
    public BookChildren children() {
        return setting.home();
    }

    @Override
    public Predicate<Column> watchTest() {
        return column -> ((Cell) column).isWatched();
    }

    @Override
    public Attribution attribution(String prefix, Column total) {
        requireOpen();
        contributions = new Contributions(prefix, (Cell) total, instrumentCount());
        return contributions;
    }

    /** Notes the key, so that a change of it warms this analytic again. */
    private Settings reading(String key) {
        keysRead.add(key);
        return setting.keys();
    }

    private <T> T declare(List<T> declared, T item) {
        requireOpen();
        declared.add(item);
        return item;
    }

    private SharedModels requireOpen() {
        if (sharedModels == null) {
            throw new IllegalStateException("outputs can be declared only while the analytic is being created");
        }
        return sharedModels;
    }
}
