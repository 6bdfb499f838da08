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
            description =
                    "Position changes, as CSV or .xlsx of time,symbol and one of position, quantity, or fill,price. With --universe also book.")
    @Nullable
    Path positions;

    @Option(
            names = "--actions",
            paramLabel = "FILE",
            description =
                    "Actions, as CSV or .xlsx of time,symbol,action,value, and bar for amend: split, dividend, roll, amend and rename, and with --universe also add, retire and sector.")
    @Nullable
    Path actions;

    @Option(
            names = "--orders",
            paramLabel = "FILE",
            description =
                    "Orders to check against the limits, as CSV or .xlsx of time,id,symbol and change or quantity. With --universe also book. No position moves, and checks.csv has the verdicts.")
    @Nullable
    Path orders;

    @Option(names = "--warm-up", description = "Load the bars before --from as history, instead of skipping them.")
    boolean warmsUp;

    @Option(
            names = "--strict",
            description =
                    "Stop at the first bar that is refused or has an unusable price, or at a bad order, instead of going on.")
    boolean isStrict;
}
