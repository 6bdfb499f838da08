package org.tailwatch.host.output;

import java.nio.file.Path;
import java.nio.file.Files;
import java.io.UncheckedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.io.IOException;
import java.nio.file.StandardOpenOption;
/** Writes a file that is open only while a block is added to it, so that a replay can have thousands of them. */
final class AppendedFile {
    private static final int FIRST_BLOCK_BYTES = 1 << 14;
    // Opening a file costs as much as writing many kilobytes, so the blocks grow with the file.
    private static final int FILE_BYTES_PER_BLOCK_BYTE = 32;
    private static final int LARGEST_BLOCK_BYTES = 1 << 19;

    private final Path file;
    private byte[] block = new byte[FIRST_BLOCK_BYTES];
    private int length;
    private long writtenBytes;

    /** Empties the file. */
    AppendedFile(Path file) throws IOException {
        this.file = file;
        Files.writeString(file, "");
    }

    void add(char ascii) {
        makeRoom(1);
        block[length++] = (byte) ascii;
    }

    void add(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        makeRoom(bytes.length);
        System.arraycopy(bytes, 0, block, length, bytes.length);
        length += bytes.length;
    }

    void add(double number, int significantDigits) {
        makeRoom(Decimals.ROOM_BYTES);
        length = Decimals.write(number, significantDigits, block, length);
    }

    void flush() throws IOException {
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
            out.write(block, 0, length);
        }
        writtenBytes += length;
        length = 0;
    }

    private void makeRoom(int bytes) {
        if (length + bytes > block.length) {
            try {
                flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            int wanted = (int) Math.max(bytes, Math.min(LARGEST_BLOCK_BYTES, writtenBytes / FILE_BYTES_PER_BLOCK_BYTE));
            block = wanted > block.length ? new byte[Math.max(wanted, 2 * block.length)] : block;
        }
    }
}
