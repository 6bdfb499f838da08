package org.tailwatch.host.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code journal verify} command. */
@Command(
        name = "verify",
        description =
                "Check every record's CRC, replay the journal against its signals and snapshots, and print the state's hash."
                        + " It exits with 2 if anything is damaged or differs. A torn tail is only a warning.")
final class VerifyCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The journal's folder.")
    private Path folder = Path.of("");

    @Mixin
    private Console console = new Console();

    private record Result(
            String book,
            @Nullable String universe,
            List<String> books,
            long firstBar,
            long bars,
            long signalsChecked,
            long snapshotsChecked,
            long damagedSnapshots,
            List<String> differences,
            List<String> notes,
            String stateHash) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        JournalReport report;
        try (FelixHost felix = FelixHost.start()) {
            report = felix.service(JournalService.class).verify(folder);
        }
        String name = report.keys().keys().getOrDefault("name", report.isOfUniverse() ? "universe" : "book");
        Result result = new Result(
                name,
                report.isOfUniverse() ? name : null,
                report.books().stream()
                        .map(book -> book.keys().getOrDefault("name", "book"))
                        .toList(),
                report.firstSequence(),
                report.nextSequence(),
                report.signalsChecked(),
                report.snapshotsChecked(),
                report.damagedSnapshots(),
                report.differences(),
                report.notes(),
                report.stateHash());
        report.notes().forEach(console::warn);
        Table table = report.isOfUniverse()
                ? new Table().row("universe", name).row("books", result.books().size())
                : new Table().row("book", name);
        console.print(
                result,
                table.row(
                                "bars",
                                result.bars()
                                        + (result.firstBar() > 0
                                                ? ", of which retention has deleted " + result.firstBar()
                                                : ""))
                        .row("signals as recorded", result.signalsChecked())
                        .row("snapshots as recorded", result.snapshotsChecked())
                        .row("damaged snapshots", result.damagedSnapshots())
                        .row("differences", result.differences().size())
                        .row("state hash", result.stateHash()));
        if (!report.differences().isEmpty()) {
            throw new BadInputException(folder + ": " + report.differences().get(0));
        }
        if (report.damagedSnapshots() > 0) {
            throw new BadInputException(
                    folder + ": a snapshot is damaged; the records are sound, so it can be deleted");
        }
        return 0;
    }
}
