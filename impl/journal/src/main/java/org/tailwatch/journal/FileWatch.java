package org.tailwatch.journal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Notices that a file which a recovery would need has been deleted. Writing to it would go on without an error. */
final class FileWatch {
    private final List<File> always;
    private final List<File> sinceSnapshot = new ArrayList<>();

    FileWatch(JournalFolder folder, List<JournalFolder.Segment> earlier, long snapshotNumber) throws IOException {
        always = List.of(
                folder.lockFile().toFile(),
                folder.formatFile().toFile(),
                folder.buffer().toFile());
        for (int i = 0; i < earlier.size(); i++) {
            if (i + 1 == earlier.size() || earlier.get(i + 1).firstNumber() > snapshotNumber) {
                folder.queueFile(earlier.get(i)).ifPresent(this::add);
            }
        }
    }

    void add(Path queueFile) {
        sinceSnapshot.add(queueFile.toFile());
    }

    /** The earlier segments are now needed only by an audit, and retention or an operator may take them. */
    void onSnapshot() {
        sinceSnapshot.subList(0, sinceSnapshot.size() - 1).clear();
    }

    @Nullable
    File findMissing() {
        File missing = findMissing(always);
        return missing == null ? findMissing(sinceSnapshot) : missing;
    }

    private static @Nullable File findMissing(List<File> files) {
        for (int i = 0; i < files.size(); i++) {
            if (!files.get(i).exists()) {
                return files.get(i);
            }
        }
        return null;
    }
}
