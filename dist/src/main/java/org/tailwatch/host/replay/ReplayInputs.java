package org.tailwatch.host.replay;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code replay} that say what goes with the prices, and how they are taken. */
final class ReplayInputs {
    @Option(
            names = "--universe",
            paramLabel = "FILE",
            description =
                    "A properties file of a universe's keys. --book may then repeat or name a folder, and each book's files go to a folder of its name.")
    @Nullable
    Path universe;

    @Option(
            names = "--positions",
            paramLabel = "FILE",
            description = "Position changes, as CSV of time,symbol,position, and with --universe also book.")
    @Nullable
    Path positions;

    @Option(
            names = "--actions",
            paramLabel = "FILE",
            description =
                    "Changes of a universe's instruments, as CSV of time,symbol,action,value. The actions are add, retire, rename and sector.")
    @Nullable
    Path actions;

    @Option(names = "--warm-up", description = "Load the bars before --from as history, instead of skipping them.")
    boolean warmsUp;

    @Option(names = "--strict", description = "Stop at the first bar that is refused, instead of going on.")
    boolean isStrict;
}
