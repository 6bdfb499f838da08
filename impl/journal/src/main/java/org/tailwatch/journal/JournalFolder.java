package org.tailwatch.journal;

import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.tailwatch.api.journal.JournalException;

/** The names of a journal's files, and the errors that name them. */
record JournalFolder(Path path) {
    /** A Chronicle queue that holds the parts from this number up to the first of the next segment. */
    record Segment(Path path, long serial, long firstNumber) {}

    private static final String FORMAT_FILE = "journal.properties";
    private static final String END_FILE = "end";
    private static final String FORCED_FILE = "forced";
    private static final String DISCARDED = ".discarded";
    private static final Pattern SEGMENT = Pattern.compile("segment-(\\d{1,18})-(\\d{1,18})");
    private static final Pattern FORMAT_LINE = Pattern.compile("format=(\\d{1,9})\\s*");

    static void requireKnownFormat(Path file, int format) {
        if (format > RecordPart.FORMAT) {
            throw new JournalException(
                    JournalException.Reason.NEWER_FORMAT,
                    file + ": its format is " + format + ", and this version of Tailwatch reads up to "
                            + RecordPart.FORMAT + "; use the version that wrote it");
        }
    }

    Path buffer() {
        return path.resolve("buffer");
    }

    Path lockFile() {
        return path.resolve("writer.lock");
    }

    Path formatFile() {
        return path.resolve(FORMAT_FILE);
    }

    Path forcedFile() {
        return path.resolve(FORCED_FILE);
    }

    boolean isJournal() {
        return Files.exists(path.resolve(FORMAT_FILE));
    }

    /** It may have lost any of its files. */
    boolean looksLikeJournal() throws IOException {
        return isJournal() || (Files.isDirectory(path) && !segments().isEmpty());
    }

    /** It throws for a format that this version cannot read. */
    int readFormat() throws IOException {
        Path file = path.resolve(FORMAT_FILE);
        Matcher line = FORMAT_LINE.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
        if (!line.lookingAt()) {
            throw damaged(FORMAT_FILE + " should begin with the line format=" + RecordPart.FORMAT);
        }
        int format = Integer.parseInt(line.group(1));
        requireKnownFormat(file, format);
        return format;
    }

    void writeFormat(int format) throws IOException {
        replace(FORMAT_FILE, ("format=" + format + "\n").getBytes(StandardCharsets.US_ASCII));
    }

    /** The number after the last part, if the journal was closed in good order; otherwise 0. */
    long readEnd() throws IOException {
        return readNumber(END_FILE).orElse(0);
    }

    /** A number before which every part is known to have reached the disk. */
    OptionalLong readForced() throws IOException {
        OptionalLong end = readNumber(END_FILE);
        return end.isPresent() ? end : readNumber(FORCED_FILE);
    }

    private OptionalLong readNumber(String file) throws IOException {
        try {
            return OptionalLong.of(Long.parseLong(Files.readString(path.resolve(file), StandardCharsets.ISO_8859_1)
                    .strip()));
        } catch (NoSuchFileException | NumberFormatException unknown) {
            return OptionalLong.empty();
        }
    }

    void writeEnd(long number) throws IOException {
        replace(END_FILE, (number + "\n").getBytes(StandardCharsets.US_ASCII));
    }

    void deleteEnd() throws IOException {
        Files.deleteIfExists(path.resolve(END_FILE));
    }

    /** Oldest first. */
    List<Segment> segments() throws IOException {
        return named(SEGMENT).stream()
                .map(name -> new Segment(
                        path.resolve(name.group()), Long.parseLong(name.group(1)), Long.parseLong(name.group(2))))
                .sorted(Comparator.comparingLong(Segment::serial))
                .toList();
    }

    Segment segment(long serial, long firstNumber) {
        return new Segment(
                path.resolve(String.format(Locale.ROOT, "segment-%06d-%012d", serial, firstNumber)),
                serial,
                firstNumber);
    }

    /** The segment's queue file, which a process may have died before making. */
    Optional<Path> queueFile(Segment segment) throws IOException {
        try (Stream<Path> files = Files.list(segment.path())) {
            return files.filter(file -> file.toString().endsWith(".cq4")).findFirst();
        }
    }

    /** A killed process may have left it unforced. */
    void forceQueue(Segment segment) throws IOException {
        Optional<Path> file = queueFile(segment);
        if (file.isPresent()) {
            try (AsynchronousFileChannel channel = Disk.openToForce(file.get(), StandardOpenOption.WRITE)) {
                channel.force(false);
            }
        }
    }

    /** Makes it with files of zeros, whole or not at all. */
    void createSegment(Segment segment, Map<String, Integer> bytesByName) throws IOException {
        Path aside = path.resolve(DISCARDED);
        IoUtil.delete(aside.toFile(), true);
        try {
            Files.createDirectory(aside);
            for (Map.Entry<String, Integer> file : bytesByName.entrySet()) {
                try (DataOutputStream out = new DataOutputStream(
                        new FileOutputStream(aside.resolve(file.getKey()).toFile()))) {
                    Disk.writeZeros(out, file.getValue());
                }
            }
            Files.move(aside, segment.path());
        } finally {
            IoUtil.delete(aside.toFile(), true);
        }
    }

    /** It is renamed first, so that nobody finds half of it. */
    void discard(Segment segment) throws IOException {
        Path aside = path.resolve(DISCARDED);
        IoUtil.delete(aside.toFile(), true);
        Files.move(segment.path(), aside);
        IoUtil.delete(aside.toFile(), true);
    }

    /** The names in the folder that match. */
    List<Matcher> named(Pattern pattern) throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.map(file -> pattern.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .toList();
        }
    }

    void replace(String name, byte[] content) throws IOException {
        replace(name, out -> out.write(content));
    }

    /** Writes what it is given to a stream. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The file is on the disk when this returns, whole or not at all. */
    void replace(String name, Content content) throws IOException {
        Path partial = path.resolve(".partial");
        try {
            try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
                content.writeTo(out);
                out.getFD().sync();
            }
            Files.move(partial, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
        Disk.forceNames(path);
    }

    JournalException notFound() {
        return new JournalException(JournalException.Reason.NOT_FOUND, path + ": there is no journal in this folder");
    }

    JournalException damaged(String problem) {
        return new JournalException(JournalException.Reason.DAMAGED, path + ": " + problem);
    }

    JournalException inaccessible(String action, IOException cause) {
        String reason = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        if (cause instanceof AccessDeniedException) {
            reason = "permission denied for " + reason;
        } else if (cause instanceof FileAlreadyExistsException) {
            reason += " is a file";
        } else if (cause instanceof NoSuchFileException) {
            reason += " does not exist and cannot be made";
        }
        JournalException failure = new JournalException(
                JournalException.Reason.INACCESSIBLE, path + ": the journal cannot be " + action + ": " + reason);
        failure.initCause(cause);
        return failure;
    }
}
