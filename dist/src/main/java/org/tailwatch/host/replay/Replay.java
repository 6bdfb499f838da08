package org.tailwatch.host.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.osgi.framework.BundleException;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Engine;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.Change;
import org.tailwatch.host.input.ChangeClock;
import org.tailwatch.host.input.FileOrder;
import org.tailwatch.host.input.LoneBookInput;
import org.tailwatch.host.input.OrderFile;
import org.tailwatch.host.input.PositionChange;
import org.tailwatch.host.input.PositionFile;
import org.tailwatch.host.input.PriceEvent;
import org.tailwatch.host.input.PriceInput;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.input.UniverseInput;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Progress;

/** Runs price files through the rings into the result files, going on from the journal if there is one. */
record Replay(PriceOptions prices, ReplayInputs inputs, ReplayOptions options, Console console) {
    /** What is known before the engine starts. */
    private record Plan(
            PriceInput input,
            ChangeClock clock,
            List<Change> changes,
            List<PriceEvent> events,
            List<BookConfig> books,
            List<FileOrder> orders) {}

    Outcome run() throws IOException, BundleException, InterruptedException {
        return run(Optional.empty());
    }

    /** Takes the book of a universe whose files also go directly into the output folder, as if it were alone. */
    Outcome run(Optional<String> leadingBook) throws IOException, BundleException, InterruptedException {
        Path positions = inputs.positions;
        Path orders = inputs.orders;
        if (inputs.isStrict) {
            prices.set("bad.prices", "refuse");
        }
        prices.setDefault("bad.prices", "missing");
        if (inputs.universe == null) {
            LoneBookInput book = prices.openLoneBook(inputs.actions);
            try (PriceInput input = book.prices()) {
                ChangeClock clock = new ChangeClock(input.keys());
                List<PositionChange> held = positions == null
                        ? List.of()
                        : PositionFile.readOfOneBook(prices.otherFile("positions", positions), input).stream()
                                .map(change -> change.withSymbol(book.lastSymbolOf(change.symbol())))
                                .toList();
                return run(
                        new Plan(
                                input,
                                clock,
                                Schedule.of(input, held, List.of()),
                                Schedule.ofPrices(input, book.actions()),
                                List.of(),
                                orders == null
                                        ? List.of()
                                        : OrderFile.readOfOneBook(prices.otherFile("orders", orders), book)),
                        engine -> new BookTarget(input.openBook(engine), engine, input.keys()),
                        leadingBook);
            }
        }
        UniverseInput universe = prices.openUniverse(inputs.universe, inputs.actions);
        try (PriceInput input = universe.prices()) {
            ChangeClock clock = new ChangeClock(input.keys());
            List<PositionChange> held = positions == null
                    ? List.of()
                    : PositionFile.readOfBooks(prices.otherFile("positions", positions), input, universe.books());
            return run(
                    new Plan(
                            input,
                            clock,
                            Schedule.of(input, held, universe.actions().ofInstruments()),
                            Schedule.ofPrices(input, universe.actions()),
                            universe.books().configs(),
                            orders == null
                                    ? List.of()
                                    : OrderFile.readOfBooks(prices.otherFile("orders", orders), universe)),
                    engine -> UniverseTarget.open(universe, engine, console::warn),
                    leadingBook);
        }
    }

    private Outcome run(Plan plan, Function<Engine, Target> opener, Optional<String> leadingBook)
            throws IOException, BundleException, InterruptedException {
        PriceInput input = plan.input();
        try (FelixHost felix = FelixHost.start();
                Target target = opener.apply(felix.service(Engine.class));
                ReplayResults results = new ReplayResults(options, target.subject(), leadingBook);
                Progress progress = new Progress(
                        console.err(),
                        options.showsProgress(),
                        "replay",
                        input.feed().totalBytes())) {
            results.noteParents(plan.books());
            Refusals refusals = new Refusals(inputs.isStrict ? Refusals.Policy.STOP : Refusals.Policy.WARN, console);
            Timeline timeline = new Timeline(
                    input,
                    plan.clock(),
                    plan.changes(),
                    new EventDating(plan.events(), plan.clock(), console::warn),
                    refusals);
            DayRange range = new DayRange(
                    input,
                    timeline,
                    felix.service(Engine.class),
                    inputs.warmsUp ? DayRange.Earlier.HISTORY : DayRange.Earlier.SKIPPED);
            Steps steps = new Steps(input, plan.clock(), timeline, range);
            OrderChecks checks = new OrderChecks(plan.orders(), input, plan.clock(), refusals);
            Optional<BookJournal> journal = target.journal();
            if (journal.isPresent()) {
                resume(journal.get(), felix.service(JournalService.class), steps, results);
                warnOfOrders(
                        checks.passOverUntil(journal.get().resumeAfterMs().orElse(Long.MIN_VALUE)),
                        "before the end of the journal, and cannot be checked; for those, replay without it");
                if (results.refusedBars() > 0) {
                    refusals.onRecordedBar(journal.get().folder());
                }
            }
            RingDriver driver = new RingDriver(target, input, results, refusals, checks);
            for (Step step = steps.next(); step != null; step = steps.next()) {
                driver.give(step);
                progress.reach(input.feed().bytesRead());
            }
            warnOfOrders(
                    driver.checkLastOrders(), "after the last bar, and are checked against its prices and positions");
            if (journal.isEmpty()) {
                driver.closeDay();
            }
            driver.finish();
            // What the journal records keeps its last day open, since a longer file may go on with it.
            if (journal.isPresent()) {
                felix.service(JournalService.class)
                        .replayToDayClose(journal.get().folder(), Long.MAX_VALUE, results);
            }
            progress.reach(input.feed().totalBytes());
            if (results.acceptedBars() == 0) {
                throw input.noBars();
            }
            return results.commit(Optional.ofNullable(inputs.orders).map(unused -> checks.answers()), console::warn);
        }
    }

    private void warnOfOrders(int count, String when) {
        if (count > 0) {
            console.warn(inputs.orders + ": " + count + " of the orders come " + when);
        }
    }

    private void resume(BookJournal journal, JournalService journals, Steps steps, ReplayResults results) {
        long barsBeyondFiles = Resumption.skipRecorded(steps, journal, journals, results::onInstruments);
        if (barsBeyondFiles > 0) {
            console.warn(journal.folder() + ": the journal goes on for " + barsBeyondFiles
                    + " bars after the files end, and the results include them");
        }
        if (journal.recoveredBars() > 0) {
            JournalReport report = journals.replay(journal.folder(), 0, results);
            results.noteParents(report.books());
            ReplayResults.requireFaithful(report, journal.folder(), note -> {
                if (!journal.recoveryNotes().contains(note)) {
                    console.warn(note);
                }
            });
        }
    }
}
