package org.tailwatch.host.selfexciting;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.tailwatch.api.selfexciting.JumpModel;
import org.tailwatch.api.selfexciting.LearnedDay;
import org.tailwatch.api.selfexciting.Learner;
import org.tailwatch.api.selfexciting.SelfExcitingService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.study.DailyReturns;

/** Where one model's learning is kept. */
record CheckpointFile(Path path) {
    static CheckpointFile in(Path folder, JumpModel model) {
        return new CheckpointFile(folder.resolve(Console.nameOf(model) + ".checkpoint"));
    }

    /** Its days must be the first of the returns. */
    Learner read(SelfExcitingService service, DailyReturns returns) {
        Learner learner;
        try (InputStream in = Files.newInputStream(path)) {
            learner = service.resume(in);
        } catch (IOException e) {
            throw BadInputException.unreadable(path.toString(), e);
        }
        List<LearnedDay> days = learner.days();
        double[] given = returns.only();
        for (int t = 0; t < days.size(); t++) {
            if (t == given.length || days.get(t).logReturn() != given[t]) {
                throw new BadInputException(path + ": it was learned on "
                        + (t == given.length
                                ? "more days than " + returns.source() + " has"
                                : "another return for " + returns.dates().get(t))
                        + "; give the same series, or a new folder");
            }
        }
        return learner;
    }

    /** The old file stays until the new one is whole. */
    void write(Learner learner) {
        Path partial = path.resolveSibling(path.getFileName() + ".partial");
        try {
            Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
            try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
                learner.save(out);
                out.getFD().sync();
            }
            Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
