package org.tailwatch.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;

/** Notes how far a journal has been forced. That may happen on every bar, so the file stays open. */
final class ForcedMark implements Closeable {
    private static final int DIGITS = 18;

    private final FileChannel file;
    private final ByteBuffer digits = ByteBuffer.allocate(DIGITS);

    ForcedMark(JournalFolder folder) throws IOException {
        file = FileChannel.open(folder.forcedFile(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    /** It is not itself forced: an older number claims less, and is still true. */
    void write(long number) throws IOException {
        digits.clear();
        long rest = number;
        for (int i = DIGITS - 1; i >= 0; i--) {
            digits.put(i, (byte) ('0' + rest % 10));
            rest /= 10;
        }
        while (digits.hasRemaining()) {
            file.write(digits, digits.position());
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
