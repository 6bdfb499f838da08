package org.tailwatch.engine.universe;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.KeyValues;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.money.Stakes;
import org.tailwatch.engine.output.CheckPath;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.prices.Conventions;
import org.tailwatch.engine.state.KeyList;

/** All that a universe runs at one time. It is built off the bar lane, and never changed, so any thread may read it. */
public final class UniverseSetup {
    private final UniverseSpec spec;
    private final Instruments instruments;
    private final Conventions conventions;
    private final ScopeSetup own;
    private final ScopeSetup[] books;
    private final Scope[] bookScopes;
    private final int[] bookIds;
    private final CheckPath[] paths;
    private final int nextBookId;
    private final String[] keys;

    /** The books are in the order of their ids. */
    UniverseSetup(
            UniverseSpec spec,
            Instruments instruments,
            Conventions conventions,
            ScopeSetup own,
            List<ScopeSetup> books,
            int nextBookId) {
        this.spec = spec;
        this.instruments = instruments;
        this.conventions = conventions;
        this.own = own;
        this.nextBookId = nextBookId;
        this.books = books.toArray(ScopeSetup[]::new);
        bookScopes = books.stream().map(ScopeSetup::scope).toArray(Scope[]::new);
        bookIds = Stream.of(bookScopes).mapToInt(Scope::id).toArray();
        paths = Stream.of(this.books).map(this::findPath).toArray(CheckPath[]::new);
        keys = KeyList.of(spec.recordedKeys());
    }

    public UniverseSpec spec() {
        return spec;
    }

    public Instruments instruments() {
        return instruments;
    }

    /** The keys as they are now: a private universe's with its book's limits, and a shared one's with its instruments. */
    public Map<String, String> currentKeys() {
        if (spec.isPrivate() && has(Scope.FIRST_BOOK_ID)) {
            return KeyValues.overlay(
                    KeyValues.filter(spec.settings().keys(), key -> !key.startsWith(LimitSpec.PREFIX)),
                    bookSpec(Scope.FIRST_BOOK_ID).limitKeys());
        }
        return KeyValues.overlay(
                KeyValues.filter(spec.settings().keys(), key -> !Instruments.isKey(key)), instruments.keys());
    }

    /** {@link Instruments#UNKNOWN} for a symbol that a book cannot hold. It allocates nothing. */
    public int tradableIndexOf(String symbol) {
        int index = instruments.indexOf(symbol);
        return index < spec.tradable(instruments).size() ? index : Instruments.UNKNOWN;
    }

    /** Oldest first. */
    public List<Scope> books() {
        return List.of(bookScopes);
    }

    /** It allocates nothing. */
    public boolean has(int scopeId) {
        return scopeId == Scope.UNIVERSE_ID || Arrays.binarySearch(bookIds, scopeId) >= 0;
    }

    public Scope scope(int scopeId) {
        return of(scopeId).scope();
    }

    public BookSpec bookSpec(int bookId) {
        return of(bookId).plan().spec();
    }

    public List<String> columns(int scopeId) {
        return of(scopeId).bar().columns();
    }

    public List<String> dayColumns(int scopeId) {
        return of(scopeId).day().columns();
    }

    public boolean hasChildren(int bookId) {
        return has(bookId) && !of(bookId).children().isEmpty();
    }

    /** The constant amount that a book holds with its children, or will once this setup is in force. It allocates nothing. */
    public double amount(int bookId, int index) {
        return sum(bookId, index, Stakes::amount);
    }

    /** The same for its quantity. */
    public double quantity(int bookId, int index) {
        return sum(bookId, index, Stakes::quantity);
    }

    public Conventions conventions() {
        return conventions;
    }

    /** The providers that have an analytic running anywhere. */
    public Set<String> runningProviders() {
        return all().flatMap(scope -> Stream.of(scope.analytics()))
                .filter(analytic -> analytic.isRunning() && !analytic.name().isOwn())
                .map(RunningAnalytic::provider)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    int nextBookId() {
        return nextBookId;
    }

    /** As a {@link KeyList}, without the journal's. */
    String[] keys() {
        return keys;
    }

    ScopeSetup own() {
        return own;
    }

    ScopeSetup[] bookSetups() {
        return books;
    }

    Scope[] bookScopes() {
        return bookScopes;
    }

    ScopeSetup of(int scopeId) {
        return scopeId == Scope.UNIVERSE_ID ? own : books[Arrays.binarySearch(bookIds, scopeId)];
    }

    CheckPath pathOf(int bookId) {
        return paths[Arrays.binarySearch(bookIds, bookId)];
    }

    /** The universe's own part first. */
    Stream<ScopeSetup> all() {
        return Stream.concat(Stream.of(own), Stream.of(books));
    }

    private CheckPath findPath(ScopeSetup book) {
        List<SignalLabel> limits = Stream.iterate(
                        book.scope(), Objects::nonNull, scope -> of(scope.id()).parent())
                .flatMap(scope -> of(scope.id()).limits().labels())
                .toList();
        return new CheckPath(book.scope().name(), limits);
    }

    private interface Part {
        double of(Stakes stakes, int index);
    }

    private double sum(int bookId, int index, Part part) {
        ScopeSetup book = of(bookId);
        double sum = part.of(book.scope().positions().own(), index);
        for (int k = 0; k < book.children().size(); k++) {
            sum += sum(book.children().get(k).id(), index, part);
        }
        return sum;
    }
}
