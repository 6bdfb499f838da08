package org.tailwatch.engine.handle;

import java.nio.file.Path;
import java.util.Optional;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.InstrumentEdits;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.Terms;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.universe.InstrumentChange;
import org.tailwatch.engine.universe.Scope;
import org.tailwatch.engine.universe.UniverseCore;
import org.tailwatch.engine.universe.UniverseSetup;
import org.tailwatch.models.contract.Reshape;

/** Checks the new keys of a universe or a book against those that it has run with. */
final class KeyChange {
    private final UniverseCore core;
    private final UniverseSetup setup;
    private final UniverseSpec opened;
    private final Optional<Path> recoveredFrom;

    /**
     * @param opened the keys of this opening. The running set-up has only the recorded ones, which leave out the journal's
     * @param recoveredFrom the journal's folder if the universe is being opened again, and nothing if it is running
     */
    KeyChange(UniverseCore core, UniverseSpec opened, Optional<Path> recoveredFrom) {
        this.opened = opened;
        this.core = core;
        this.recoveredFrom = recoveredFrom;
        setup = core.latestSetup();
    }

    /** The first key that would need a new universe. */
    Optional<String> firstFixedKeyChangedBy(UniverseSpec next) {
        UniverseSpec spec = setup.spec();
        return spec.firstFixedKeyChangedBy(next, core.historyBars())
                .or(() -> opened.firstOpeningKeyChangedBy(next))
                .or(() -> spec.isPrivate() && setup.has(Scope.FIRST_BOOK_ID)
                        ? firstPositionChangedBy(
                                Scope.FIRST_BOOK_ID,
                                BookSpec.parse(next.settings().keys()))
                        : Optional.empty());
    }

    void requireAllowed(UniverseSpec next) {
        firstFixedKeyChangedBy(next).ifPresent(key -> {
            String then = (recoveredFrom.isPresent() ? setup.spec() : opened)
                    .settings()
                    .text(key)
                    .map(value -> "with " + key + "=" + value)
                    .orElse("without this key");
            throw next.settings()
                    .invalid(
                            key,
                            recoveredFrom
                                    .map(folder -> "the journal in " + folder + " was written " + then
                                            + "; give the same keys, or a new folder")
                                    .orElse(setup.spec().describe() + " was opened " + then
                                            + ", and that cannot change while it runs"));
        });
    }

    /** The terms of an instrument that has had a price are fixed, since they say what its history and its positions mean. */
    void requireSoundTerms(UniverseSpec next, Instruments instruments) {
        next.requireKnownSymbols(instruments);
        Terms terms = new Terms(next.settings(), instruments);
        Reshape reshape = instruments.reshapeFrom(setup.instruments());
        for (int i = 0; i < instruments.priced().size(); i++) {
            String symbol = instruments.priced().get(i);
            if (!reshape.isNewcomer(i) && core.isValued(reshape.savedIndexOf(i))) {
                terms.firstChangeFrom(setup.conventions().terms(), reshape, i).ifPresent(prefix -> {
                    throw next.settings()
                            .invalid(
                                    prefix + symbol,
                                    "'" + symbol
                                            + "' has had prices with another value of this key, or another rate, and that cannot change");
                });
            }
        }
    }

    /** For a book in a shared universe. */
    void requireAllowed(int bookId, BookSpec next) {
        String name = setup.bookSpec(bookId).name();
        if (!next.name().equals(name)) {
            throw next.settings().invalid("name", "book '" + name + "' cannot change its name");
        }
        firstPositionChangedBy(bookId, next).ifPresent(key -> {
            throw next.settings()
                    .invalid(
                            key,
                            "book '" + name
                                    + "' was opened with other first positions; keep them, and trade by setPosition or fill");
        });
    }

    /** What the new keys do to a shared universe's instruments, if anything. */
    Optional<InstrumentChange> instrumentsOf(UniverseSpec next) {
        return new InstrumentEdits(setup.instruments())
                .follow(setup.spec().settings().keys(), next.settings().keys())
                .map(after -> new InstrumentChange("keys", "", after));
    }

    private Optional<String> firstPositionChangedBy(int bookId, BookSpec next) {
        return setup.bookSpec(bookId).firstPositionChangedBy(next, setup.spec(), setup.instruments());
    }
}
