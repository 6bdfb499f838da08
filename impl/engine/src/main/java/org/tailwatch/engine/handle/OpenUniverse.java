package org.tailwatch.engine.handle;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.Universe;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.engine.analytic.InstalledAnalytic;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.InstrumentEdits;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.JournalKeys;
import org.tailwatch.engine.config.KeyOwners;
import org.tailwatch.engine.config.KeyValues;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitQueue;
import org.tailwatch.engine.journal.Journals;
import org.tailwatch.engine.journal.Recovery;
import org.tailwatch.engine.journal.Standby;
import org.tailwatch.engine.limits.LimitCommand;
import org.tailwatch.engine.support.Log;
import org.tailwatch.engine.universe.EventLog;
import org.tailwatch.engine.universe.InstrumentChange;
import org.tailwatch.engine.universe.Scope;
import org.tailwatch.engine.universe.SetupEditor;
import org.tailwatch.engine.universe.Surroundings;
import org.tailwatch.engine.universe.UniverseCore;
import org.tailwatch.engine.universe.UniverseSetup;

/** A universe from its opening to its closing, with its books. A host sees it through a {@link UniverseView} or a private book. */
public final class OpenUniverse {
    private final Driver driver;
    private final UniverseEditor editor;
    private final OpenNames names;
    private final Journals journals;
    private final Owner owner;
    private final FitQueue fits;
    private final String name;
    private final Map<String, String> journalKeys;
    private final Map<Integer, OpenBook> books = new ConcurrentSkipListMap<>();
    private volatile Optional<BookJournal> journal = Optional.empty();
    private volatile boolean ignoresClose;

    private OpenUniverse(UniverseSpec spec, Driver driver, EngineParts engine, Owner owner) {
        this.driver = driver;
        names = engine.names();
        journals = engine.journals();
        fits = engine.fitLane().newQueue(driver::isClosed);
        this.owner = owner;
        name = spec.name();
        editor = new UniverseEditor(driver, spec);
        journalKeys = KeyValues.filter(spec.settings().keys(), key -> key.startsWith(JournalKeys.PREFIX));
    }

    /** Opens a universe, and recovers it if it has a journal. If that throws, nothing is left of it. */
    public static OpenUniverse open(UniverseSpec spec, Driver driver, EngineParts engine, Owner owner) {
        OpenUniverse universe = new OpenUniverse(spec, driver, engine, owner);
        List<String> reserved = new ArrayList<>();
        Optional<Recovery> recovery = Optional.empty();
        try {
            engine.names().reserve(List.of(spec.name()));
            reserved.add(spec.name());
            driver.requireRoomFor(
                    spec,
                    new Instruments(spec.settings().keys(), Map.of()).priced().size());
            Surroundings surroundings =
                    new Surroundings(engine.analytics(), driver::onFitComputed, driver::requireRoomFor);
            recovery = spec.journal()
                    .map(unused -> engine.journals().recover(spec, surroundings, standbyOf(spec, engine)));
            driver.setCore(recovery.map(Recovery::core).orElseGet(() -> new UniverseCore(spec, surroundings)));
            driver.requireRoomFor(spec, driver.core().width());
            universe.editor.configure(spec, recovery.map(Recovery::folder));
            List<String> recovered = spec.isPrivate()
                    ? List.of()
                    : universe.setup().books().stream().map(Scope::name).toList();
            engine.names().reserve(recovered);
            reserved.addAll(recovered);
            universe.start(recovery);
        } catch (RuntimeException | Error e) {
            engine.names().release(reserved);
            recovery.ifPresent(Recovery::abandon);
            throw e;
        }
        return universe;
    }

    public String name() {
        return name;
    }

    public Driver driver() {
        return driver;
    }

    public UniverseSetup setup() {
        return driver.core().latestSetup();
    }

    public Optional<BookJournal> journal() {
        return journal;
    }

    public FitQueue fits() {
        return fits;
    }

    public Optional<OpenBook> findBook(int id) {
        return Optional.ofNullable(books.get(id));
    }

    /** The keys in force, of the universe or of one of its books. */
    public BookConfig keysOf(int scopeId) {
        UniverseSetup setup = setup();
        return BookConfig.of(
                scopeId == Scope.UNIVERSE_ID || setup.spec().isPrivate()
                        ? KeyValues.overlay(setup.currentKeys(), journalKeys)
                        : setup.bookSpec(scopeId).settings().keys());
    }

    /** What a host sees of it. The books that it opens through this belong to the owner. */
    public Universe viewFor(Owner user) {
        return driver instanceof RingDriver ring
                ? new UniverseView.OfRing(this, ring, user)
                : new UniverseView.OfDirect(this, (DirectDriver) driver, user);
    }

    /** Makes a host's {@code close} do nothing, for a universe that is handed to users who do not own it. */
    public void ignoreClose() {
        ignoresClose = true;
    }

    /** Whether the keys differ in one that cannot change while the universe runs. */
    public boolean needsReopeningFor(BookConfig config) {
        return editor.keyChange().firstFixedKeyChangedBy(check(config)).isPresent();
    }

    /** Whether the keys would change its instruments or its sectors. */
    public boolean changesInstrumentsFor(BookConfig config) {
        return editor.keyChange().instrumentsOf(check(config)).isPresent();
    }

    public void configure(BookConfig config) {
        editor.configure(check(config), Optional.empty());
    }

    /** Warms a provider that has just been installed, and adds it. Whatever keeps it out is logged. */
    public void attach(InstalledAnalytic arrival) {
        try {
            editUnlessClosed(setupEditor -> setupEditor.attachEverywhere(arrival));
        } catch (ConfigException mistake) {
            Log.warning(setup().spec().describe() + " goes on without analytic '" + arrival.name() + "': "
                    + mistake.getMessage());
        }
    }

    /** Closes it and its books, without telling the listeners of the {@link OpenNames}. */
    public void closeQuietly() {
        if (driver.markClosed()) {
            synchronized (books) {
                books.values().forEach(this::forget);
            }
            names.remove(name);
            names.remove(this);
            owner.forget(this);
            if (driver.release()) {
                journal.ifPresent(journals::awaitClosed);
            }
        }
    }

    public void closeAndAnnounce() {
        closeQuietly();
        names.announce();
    }

    void closeForHost() {
        if (ignoresClose) {
            Log.warning(
                    setup().spec().describe() + " stays open: it belongs to its configuration, and closes with that");
        } else {
            closeAndAnnounce();
        }
    }

    List<Book> books() {
        return List.copyOf(books.values());
    }

    List<Book> openBooks(List<BookConfig> configs, Owner user) {
        List<Book> opened;
        // Held throughout, so that two callers cannot both take over one recovered book.
        synchronized (editor) {
            List<BookSpec> specs =
                    configs.stream().map(config -> checkBook(config.keys())).toList();
            Map<String, OpenBook> recovered = new HashMap<>();
            books.values().stream().filter(OpenBook::isUnclaimed).forEach(book -> recovered.put(book.name(), book));
            Set<String> claimed = new HashSet<>();
            List<String> fresh = specs.stream()
                    .map(BookSpec::name)
                    .filter(wanted -> !recovered.containsKey(wanted) || !claimed.add(wanted))
                    .toList();
            names.reserve(fresh);
            try {
                List<Integer> ids = editor.edit(setupEditor -> specs.stream()
                        .map(spec -> openOrClaim(setupEditor, spec, recovered.get(spec.name())))
                        .toList());
                opened = ids.stream()
                        .<Book>map(id -> handleOf(id).claimFor(user))
                        .toList();
            } catch (RuntimeException | Error e) {
                names.release(fresh);
                throw e;
            }
        }
        names.announce();
        return opened;
    }

    void configureBook(int id, BookConfig config) {
        if (setup().spec().isPrivate()) {
            configure(config);
            return;
        }
        editor.edit(setupEditor -> {
            requireOpen(id);
            BookSpec spec = checkBook(
                    KeyValues.overlay(Map.of("name", setup().bookSpec(id).name()), config.keys()));
            editor.keyChange().requireAllowed(id, spec);
            setupEditor.configureBook(id, spec);
            return spec;
        });
    }

    void command(LimitCommand command) {
        editor.edit(setupEditor -> {
            requireOpen(command.bookId());
            setupEditor.command(command);
            return command;
        });
    }

    UniverseEditor editor() {
        return editor;
    }

    void setLimits(int id, BookConfig config, Optional<LimitCommand> note) {
        editUnlessClosed(setupEditor -> {
            if (setup().has(id)) {
                setupEditor.setLimits(id, setup().bookSpec(id).withLimitsOf(config.keys()));
                note.ifPresent(setupEditor::command);
            }
        });
    }

    void closeBook(OpenBook book) {
        if (names.keepsClosingBooks()) {
            book.markClosed();
            return;
        }
        editUnlessClosed(setupEditor -> {
            if (setup().has(book.id())) {
                forget(book);
                setupEditor.closeBook(book.id());
            }
        });
        names.announce();
    }

    void declare(List<PriceAction> actions) {
        editor.declare(List.copyOf(actions));
    }

    void changeInstruments(Function<InstrumentEdits, InstrumentChange> edit) {
        editor.changeInstruments(edit, setup().spec(), unused -> {});
    }

    private static Standby.Opener standbyOf(UniverseSpec spec, EngineParts engine) {
        return new Standby.Opener() {
            @Override
            public void pause() {
                engine.pauseStandby().run();
            }

            @Override
            public void requireFit(UniverseCore followed, Path folder) {
                new KeyChange(followed, spec, Optional.of(folder)).requireAllowed(spec);
            }
        };
    }

    private void start(Optional<Recovery> recovery) {
        editor.setFitRunner(fits);
        journal = recovery.map(recovered -> journals.start(recovered, driver.core(), fits, driver::isClosed));
        if (recovery.isEmpty()) {
            driver.core().connect(EventLog.NONE, fits);
        }
        driver.core()
                .surroundings()
                .clock()
                .start(driver.core().hasBars() ? driver.core().lastEndTimeMs() : 0);
        driver.start();
        owner.add(this);
        names.add(this);
        if (!setup().spec().isPrivate()) {
            names.add(new OpenNames.Entry(
                    name, this, Scope.UNIVERSE_ID, driver.core().surroundings().counters()));
        }
        setup().books().forEach(book -> handleOf(book.id()));
        List<String> defaulted = setup().spec().isPrivate()
                ? setup().bookSpec(Scope.FIRST_BOOK_ID).defaulted(setup().spec(), setup().instruments())
                : List.of();
        if (!defaulted.isEmpty()) {
            Log.note(setup().spec().describe() + " began with the default position of 1,000,000 in " + defaulted.size()
                    + " of its instruments, the first being " + defaulted.get(0)
                    + "; give position.<SYMBOL> or quantity.<SYMBOL>");
        }
    }

    private int openOrClaim(SetupEditor setupEditor, BookSpec spec, @Nullable OpenBook recovered) {
        if (recovered != null) {
            editor.keyChange().requireAllowed(recovered.id(), spec);
            setupEditor.configureBook(recovered.id(), spec);
            return recovered.id();
        }
        try {
            return setupEditor.openBook(spec);
        } catch (ConfigException mistake) {
            throw BookSpec.inBook(spec.name(), mistake);
        }
    }

    /** Makes it, and lists its name, the first time that it is asked for. */
    private OpenBook handleOf(int id) {
        synchronized (books) {
            OpenBook book = books.get(id);
            if (book == null) {
                Scope scope = setup().scope(id);
                book = !setup().spec().isPrivate()
                        ? new OpenBook(this, scope)
                        : driver instanceof RingDriver ring
                                ? new PrivateBook.OfRing(this, scope, ring)
                                : new PrivateBook.OfDirect(this, scope, (DirectDriver) driver);
                books.put(id, book);
                names.add(new OpenNames.Entry(scope.name(), this, id, scope.counters()));
                if (driver.isClosed()) {
                    forget(book);
                }
            }
            return book;
        }
    }

    private void forget(OpenBook book) {
        book.markClosed();
        books.remove(book.id());
        names.remove(book.name());
        driver.core().surroundings().forgetBook(book.id());
    }

    private void requireOpen(int bookId) {
        if (!setup().has(bookId)) {
            throw new IllegalStateException("the book is closed");
        }
    }

    private void editUnlessClosed(Consumer<SetupEditor> request) {
        try {
            editor.edit(setupEditor -> {
                request.accept(setupEditor);
                return setupEditor;
            });
        } catch (IllegalStateException e) {
            if (!driver.isClosed()) {
                throw e;
            }
        }
    }

    private UniverseSpec check(BookConfig config) {
        return keyOwners().checkUniverse(setup().spec().sharing(), withName(config.keys()));
    }

    /** Keys that leave the name out mean the one that it has. */
    private Map<String, String> withName(Map<String, String> keys) {
        return setup().spec().settings().text("name").isPresent()
                ? KeyValues.overlay(Map.of("name", name), keys)
                : keys;
    }

    private BookSpec checkBook(Map<String, String> keys) {
        try {
            return keyOwners().checkBook(setup().spec(), keys);
        } catch (ConfigException mistake) {
            throw BookSpec.inBook(keys.getOrDefault("name", "book"), mistake);
        }
    }

    private KeyOwners keyOwners() {
        return InstalledAnalytic.keyOwners(
                driver.core().surroundings().analytics().get());
    }
}
