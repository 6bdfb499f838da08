package org.tailwatch.journal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The process that a lock file names.
 *
 * @param started when it began, since a process id is given again
 * @param place the machine's boot and the container in which that id counts; empty where the system does not tell
 * @param file which file it has locked, since a copy of the folder has the same content
 */
record LockHolder(long pid, String started, String place, String file) {
    private static final Pattern CONTENT = Pattern.compile("pid=(\\d{1,18})\nstarted=(.*)\nplace=(.*)\nfile=(.*)\n");
    private static final int START_FIELD = 19;

    static LockHolder thisProcess(Path lockFile) throws IOException {
        long pid = ProcessHandle.current().pid();
        return new LockHolder(
                pid,
                startOf(pid).orElse(""),
                thisPlace(),
                String.valueOf(Files.readAttributes(lockFile, BasicFileAttributes.class)
                        .fileKey()));
    }

    static Optional<LockHolder> parse(String content) {
        Matcher fields = CONTENT.matcher(content);
        return fields.matches()
                ? Optional.of(new LockHolder(
                        Long.parseLong(fields.group(1)), fields.group(2), fields.group(3), fields.group(4)))
                : Optional.empty();
    }

    /** Whether it is another process here, which runs and has this very file. */
    boolean isSurelyAlive(LockHolder self) {
        return pid != self.pid
                && place.equals(self.place)
                && file.equals(self.file)
                && startOf(pid).equals(Optional.of(started));
    }

    boolean isSurelyGone(LockHolder self) {
        return !place.isEmpty() && place.equals(self.place) && !isSurelyAlive(self);
    }

    @Override
    public String toString() {
        return "pid=" + pid + "\nstarted=" + started + "\nplace=" + place + "\nfile=" + file + "\n";
    }

    /** Nothing for a process that has ended. The JDK takes one for alive until its parent has noticed, so Linux is asked itself. */
    private static Optional<String> startOf(long pid) {
        if (!Files.exists(Path.of("/proc/self/stat"))) {
            return ProcessHandle.of(pid)
                    .flatMap(process -> process.info().startInstant())
                    .map(Instant::toString);
        }
        try {
            String status = Files.readString(Path.of("/proc/" + pid + "/stat"), StandardCharsets.ISO_8859_1);
            String[] fields = status.substring(status.lastIndexOf(')') + 2).split(" ", -1);
            return fields[0].matches("[ZX]") ? Optional.empty() : Optional.of(fields[START_FIELD]);
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    private static String thisPlace() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip() + " "
                    + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
        } catch (IOException notLinux) {
            return "";
        }
    }
}
