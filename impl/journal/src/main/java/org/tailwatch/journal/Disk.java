package org.tailwatch.journal;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;

/** Work on files that an interrupt does not spoil. It would close a {@code FileChannel}, and the call would fail. */
final class Disk {
    private static final byte[] ZEROS = new byte[1 << 13];

    private Disk() {}

    /** Only its {@code force} is called, which runs on the caller's thread. */
    static AsynchronousFileChannel openToForce(Path file, OpenOption access) throws IOException {
        return AsynchronousFileChannel.open(file, Set.of(access), ForkJoinPool.commonPool());
    }

    /** Forces a folder's own entries to the disk, where the platform has such a thing. */
    static void forceNames(Path folder) throws IOException {
        try (AsynchronousFileChannel channel = openToForce(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (AccessDeniedException onWindows) {
            // Windows cannot open a folder, and journals its names by itself.
        }
    }

    /** Takes room on the disk, which setting a file's length would not. */
    static void writeZeros(DataOutput out, int bytes) throws IOException {
        for (int left = bytes; left > 0; left -= ZEROS.length) {
            out.write(ZEROS, 0, Math.min(left, ZEROS.length));
        }
    }
}
