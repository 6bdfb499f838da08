package org.tailwatch.journal;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;

/** Notes how far a journal has been forced. That may happen on every bar, so the file stays open. */
final class ForcedMark implements Closeable {
    private static final int DIGITS = 18;

    private final RandomAccessFile file;
    private final byte[] digits = new byte[DIGITS];

    ForcedMark(JournalFolder folder) throws IOException {
        file = new RandomAccessFile(folder.forcedFile().toFile(), "rw");
    }

    /** It is not itself forced: an older number claims less, and is still true. */
    void write(long number) throws IOException {
        long rest = number;
        for (int i = DIGITS - 1; i >= 0; i--) {
            digits[i] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        file.seek(0);
        file.write(digits);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
