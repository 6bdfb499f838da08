package org.tailwatch.it;

import java.io.IOException;
import java.nio.file.Path;

/** The release archive of this build. */
final class Archive {
    static final String VERSION = System.getProperty("tailwatch.version");

    private static final String NAME = "tailwatch-" + VERSION;

    private Archive() {}

    /** Returns the release's own folder. */
    static Path unpackInto(Path folder) throws IOException, InterruptedException {
        Processes.output(
                Processes.command("tar", "-xzf", Cli.ROOT.resolve("dist/target/" + NAME + ".tar.gz"), "-C", folder));
        return folder.resolve(NAME);
    }
}
