package org.tailwatch.host.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;
import picocli.CommandLine.Option;

/** The options that {@code replay} and {@code demo} share. */
final class ReplayOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the files (default: tailwatch-out).")
    private Path out = Path.of("tailwatch-out");

    @Option(
            names = "--columns",
            paramLabel = "NAME",
            split = ",",
            description = "Write only these columns to readings.csv. A * stands for any text, as in har_*.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--progress", negatable = true, description = "Show a progress bar (default: on a terminal).")
    private @Nullable Boolean progress;

    /** The output folder, made if need be. */
    Path folder() {
        try {
            return Files.isDirectory(out) ? out : Files.createDirectories(out);
        } catch (IOException e) {
            throw new BadInputException("--out " + out + ": the folder cannot be made", e);
        }
    }

    ColumnChoice columns() {
        return new ColumnChoice(columns);
    }

    boolean showsProgress() {
        return progress == null ? Boolean.getBoolean("tailwatch.terminal") : progress;
    }
}
