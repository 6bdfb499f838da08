package org.tailwatch.host.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands {@code journal backup}, {@code restore} and {@code salvage}. */
final class CopyCommands {
    private CopyCommands() {}

    private record Result(String from, String to, List<String> notes) {}

    abstract static class Copy implements Callable<Integer> {
        @Parameters(index = "0", paramLabel = "FROM", description = "The journal to copy.")
        Path from = Path.of("");

        @Parameters(index = "1", paramLabel = "TO", description = "The folder of the copy.")
        Path to = Path.of("");

        @Mixin
        private Console console = new Console();

        abstract List<String> copy(JournalService journals);

        @Override
        public Integer call() throws IOException, BundleException, InterruptedException {
            List<String> notes;
            try (FelixHost felix = FelixHost.start()) {
                notes = copy(felix.service(JournalService.class));
            }
            Table table = new Table().row("written", to.toString());
            notes.forEach(note -> table.row("note", note));
            console.print(new Result(from.toString(), to.toString(), notes), table);
            return 0;
        }
    }

    @Command(name = "backup", description = "Copy a journal, running or not, into a new folder, and check every CRC.")
    static final class Backup extends Copy {
        @Override
        List<String> copy(JournalService journals) {
            return journals.backup(from, to);
        }
    }

    @Command(
            name = "restore",
            description = "Copy a backup to where a book will open it. A journal that is there is kept beside it.")
    static final class Restore extends Copy {
        @Override
        List<String> copy(JournalService journals) {
            return journals.restore(from, to);
        }
    }

    @Command(
            name = "salvage",
            description = "Copy all that is sound of a damaged journal into a new folder, and say what was lost.")
    static final class Salvage extends Copy {
        @Override
        List<String> copy(JournalService journals) {
            List<String> notes = journals.salvage(from, to);
            return notes.isEmpty() ? List.of("nothing was lost") : notes;
        }
    }
}
