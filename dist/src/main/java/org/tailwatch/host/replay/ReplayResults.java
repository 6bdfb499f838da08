package org.tailwatch.host.replay;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.output.CsvFile;
import org.tailwatch.host.output.FolderNames;
import org.tailwatch.host.report.InstrumentNote;
import org.tailwatch.host.report.Report;

/**
 * The files, the report and the summary of a replay, of prices or of a journal. A lone book writes into the output folder,
 * and a universe and each of its books into a folder within it.
 */
final class ReplayResults implements ReadingListener, Closeable {
    private static final double DEFAULT_POSITION = 1_000_000;

    private final Path folder;
    private final Subject subject;
    private final ColumnChoice choice;
    private final Report report;
    private final FolderNames folderNames = new FolderNames();
    private final List<Path> madeFolders = new ArrayList<>();
    private final List<ReplayFiles> allFiles = new ArrayList<>();
    private final List<CsvFile> checkFiles = new ArrayList<>();
    private final ReplayFiles own;
    private final Map<String, ReplayFiles> books = new LinkedHashMap<>();
    private final Optional<LeadingBook> leading;
    private final Map<String, String> parents = new HashMap<>();
    private final List<InstrumentNote> instrumentNotes = new ArrayList<>();
    private @Nullable List<String> defaulted;

    /** Takes the book of a universe that also writes into the output folder, as if it were alone. */
    ReplayResults(ReplayOptions options, Subject subject, Optional<String> leadingBook) {
        folder = options.folder();
        choice = options.columns();
        this.subject = subject;
        report =
                isOfUniverse() ? Report.ofUniverse(subject.name(), subject.bookCount()) : Report.ofBook(subject.name());
        own = openFiles(isOfUniverse() ? makeFolder(subject.name()) : folder);
        leading = leadingBook.map(book -> new LeadingBook(subject.name(), book, openFiles(folder)));
    }

    /** Stops at a journal that does not replay as it was recorded, and passes on what else was odd. */
    static void requireFaithful(JournalReport report, Path journal, Consumer<String> warnings) {
        if (!report.differences().isEmpty()) {
            throw new BadInputException(journal + ": the journal does not replay as it was recorded: "
                    + report.differences().get(0));
        }
        report.notes().forEach(warnings);
        if (report.firstSequence() > 0) {
            warnings.accept(journal + ": retention has deleted what came before bar " + report.firstSequence()
                    + ", so the files begin there");
        }
    }

    /** What is noted first of a book stands. */
    void noteParents(List<BookConfig> configs) {
        configs.forEach(book -> parents.putIfAbsent(
                book.keys().getOrDefault("name", "book"), book.keys().getOrDefault("parent", "")));
    }

    /** It comes before the reading of the bar that follows the change. */
    void onInstruments(InstrumentNote note) {
        instrumentNotes.add(note);
        report.onInstruments(note);
    }

    @Override
    public void onReading(Reading reading) {
        if (defaulted == null && reading.barStatus() == BarStatus.ACCEPTED) {
            // A file of positions may have replaced them before the first bar.
            defaulted = subject.defaulted().stream()
                    .filter(symbol -> reading.valueOr("exposure_" + symbol, 0) == DEFAULT_POSITION)
                    .toList();
        }
        filesOf(reading.book()).onReading(reading, reading.columns());
        leading.ifPresent(book -> book.onReading(reading));
        report.onReading(reading);
    }

    @Override
    public void onSignal(Signal signal) {
        filesOf(signal.book()).onSignal(signal);
        leading.ifPresent(book -> book.onSignal(signal));
        report.onSignal(signal);
    }

    @Override
    public void onDay(Reading day) {
        filesOf(day.book()).onDay(day, day.columns());
        leading.ifPresent(book -> book.onDay(day));
        report.onDay(day);
    }

    boolean isLastDayEnd(long endTimeMs) {
        return own.tally().isLastDayEnd(endTimeMs);
    }

    long refusedBars() {
        return own.tally().refused();
    }

    long acceptedBars() {
        return own.tally().readings() - refusedBars();
    }

    /** Replaces the files of an earlier run. */
    Outcome commit(Optional<List<OrderChecks.Answer>> checks, Consumer<String> warnings) throws IOException {
        if (checks.isPresent()) {
            writeChecks(folder, checks.get());
            for (Map.Entry<String, ReplayFiles> book : books.entrySet()) {
                writeChecks(
                        book.getValue().folder(),
                        checks.get().stream()
                                .filter(answer -> answer.order().book().equals(book.getKey()))
                                .toList());
            }
        }
        Map<String, Long> verdicts = checks.map(OrderChecks::countsOf).orElse(Map.of());
        own.complete(subject.columns(), subject.dayColumns());
        for (ReplayFiles files : allFiles.subList(1, allFiles.size())) {
            files.complete(List.of(), List.of());
        }
        choice.unmatched().forEach(name -> warnings.accept("--columns: no reading has a column '" + name + "'"));
        List<String> defaults = defaulted == null ? List.of() : defaulted;
        report.write(
                folder.resolve("report.html"),
                defaults,
                parents,
                book -> filesOf(book).tally().backtests());
        for (ReplayFiles files : allFiles) {
            files.commit();
        }
        for (CsvFile file : checkFiles) {
            file.commit();
        }
        madeFolders.clear();
        ReplaySummary summary = own.summary(subject.name());
        return isOfUniverse()
                ? new Outcome(
                        leading.map(LeadingBook::summary),
                        Optional.of(UniverseSummary.of(summary, instrumentNotes, members(), folder)),
                        defaults,
                        verdicts)
                : new Outcome(Optional.of(summary), Optional.empty(), defaults, verdicts);
    }

    /** A run that has failed leaves nothing behind. */
    @Override
    public void close() throws IOException {
        for (ReplayFiles files : allFiles) {
            files.close();
        }
        for (CsvFile file : checkFiles) {
            file.close();
        }
        for (Path made : madeFolders) {
            // It stays if something has been put into it.
            boolean unused = made.toFile().delete();
        }
    }

    private void writeChecks(Path place, List<OrderChecks.Answer> answers) throws IOException {
        CsvFile file = new CsvFile(place.resolve("checks.csv"));
        checkFiles.add(file);
        OrderChecks.write(file, answers);
    }

    private List<UniverseSummary.Member> members() {
        List<UniverseSummary.Member> members = new ArrayList<>();
        books.forEach((name, files) -> {
            String parent = parents.getOrDefault(name, "");
            members.add(UniverseSummary.Member.of(
                    files.summary(name),
                    parent.isEmpty() ? null : parent,
                    report.latest(name, "gross_exposure"),
                    report.latest(parent, "contribution_book_" + name)));
        });
        return members;
    }

    private boolean isOfUniverse() {
        return subject.kind() == Subject.Kind.UNIVERSE;
    }

    private ReplayFiles filesOf(String name) {
        return !isOfUniverse() || name.equals(subject.name())
                ? own
                : books.computeIfAbsent(name, unused -> openFiles(makeFolder(name)));
    }

    private ReplayFiles openFiles(Path place) {
        try {
            ReplayFiles files = new ReplayFiles(place, subject.kind(), choice);
            allFiles.add(files);
            return files;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path makeFolder(String name) {
        Path place = folder.resolve(folderNames.claim(name));
        try {
            if (!Files.isDirectory(place)) {
                madeFolders.add(Files.createDirectory(place));
            }
            return place;
        } catch (IOException e) {
            throw new BadInputException(place + ": the folder for the files of '" + name + "' cannot be made", e);
        }
    }
}
