package org.tailwatch.engine.handle;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tailwatch.api.Order;
import org.tailwatch.api.PriceAction;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.InstrumentEdits;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitRunner;
import org.tailwatch.engine.universe.Declaring;
import org.tailwatch.engine.universe.InstrumentChange;
import org.tailwatch.engine.universe.PreparedChange;
import org.tailwatch.engine.universe.Restoration;
import org.tailwatch.engine.universe.Scope;
import org.tailwatch.engine.universe.SetupEditor;
import org.tailwatch.engine.universe.UniverseCore;
import org.tailwatch.engine.universe.UniverseSetup;

/** Makes the changes that a host asks of one universe, one at a time and on the host's own thread. */
final class UniverseEditor {
    private final Driver driver;
    private final UniverseSpec opened;
    private FitRunner fitRunner = FitRunner.NOT_YET;

    UniverseEditor(Driver driver, UniverseSpec opened) {
        this.driver = driver;
        this.opened = opened;
    }

    /** For checking the new keys of the running universe or its books. */
    KeyChange keyChange() {
        return new KeyChange(driver.core(), opened, Optional.empty());
    }

    synchronized void setFitRunner(FitRunner runner) {
        fitRunner = runner;
    }

    /** Prepares a change while bars flow, and publishes it. */
    synchronized <T> T edit(Function<SetupEditor, T> request) {
        requireOpen();
        SetupEditor editor = new SetupEditor(driver.core());
        T result = request.apply(editor);
        PreparedChange change = editor.prepare(() -> !driver.isClosed());
        requireOpen();
        editor.publish(change, driver.ringPosition());
        driver.adoptIfIdle();
        return result;
    }

    /** Gives the universe new keys, and a private one's book too. */
    synchronized void configure(UniverseSpec next, Optional<Path> recoveredFrom) {
        KeyChange keys = new KeyChange(driver.core(), opened, recoveredFrom);
        keys.requireAllowed(next);
        Consumer<SetupEditor> request = editor -> {
            editor.configureUniverse(next);
            if (next.isPrivate()) {
                editor.configureBook(
                        Scope.FIRST_BOOK_ID, BookSpec.parse(next.settings().keys()));
            }
        };
        Optional<InstrumentChange> instruments = keys.instrumentsOf(next);
        if (instruments.isPresent()) {
            changeInstruments(unused -> instruments.get(), next, request);
        } else {
            keys.requireSoundTerms(next, driver.core().latestSetup().instruments());
            edit(editor -> {
                request.accept(editor);
                return editor;
            });
        }
    }

    /** Builds the universe anew for other instruments. It takes over only once that and the further request have succeeded. */
    synchronized void changeInstruments(
            Function<InstrumentEdits, InstrumentChange> edit, UniverseSpec nextSpec, Consumer<SetupEditor> further) {
        requireOpen();
        UniverseSetup setup = driver.core().latestSetup();
        InstrumentChange change = edit.apply(new InstrumentEdits(setup.instruments()));
        keyChange().requireSoundTerms(nextSpec, change.after());
        driver.requireRoomFor(setup.spec(), change.after().priced().size());
        driver.betweenBars(() -> {
            requireOpen();
            UniverseCore earlier = driver.core();
            earlier.prepareForRebuild();
            UniverseCore next = Restoration.changeInstruments(earlier, change);
            SetupEditor editor = new SetupEditor(next);
            further.accept(editor);
            PreparedChange prepared = editor.prepare(() -> true);
            Restoration.handOver(earlier, next, change, fitRunner);
            editor.publish(prepared, 0);
            next.adoptChanges();
            goOnWith(next);
        });
    }

    synchronized void declare(List<PriceAction> actions) {
        requireOpen();
        driver.betweenBars(() -> {
            requireOpen();
            goOnWith(Declaring.declare(driver.core(), actions, fitRunner));
        });
    }

    synchronized List<Order> openOrders(int bookId) {
        List<Order> orders = new ArrayList<>();
        driver.betweenBars(() -> orders.addAll(driver.core().trading().openOrders(bookId)));
        return List.copyOf(orders);
    }

    private void goOnWith(UniverseCore next) {
        if (next != driver.core()) {
            driver.setCore(next);
            // A provider may have gone, or the universe closed, while only the earlier one could be told.
            next.dropGoneAnalytics();
            if (driver.isClosed()) {
                next.closeLog();
            }
        }
    }

    private void requireOpen() {
        if (driver.isClosed()) {
            throw new IllegalStateException(driver.core().latestSetup().spec().describe() + " is closed");
        }
    }
}
