package org.tailwatch.host.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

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
    // For each column: its last number, and where its text begins in the block and how long it is.
    private double[] lastNumbers = {};
    private int[] lastPlaces = {};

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

    /** Many of a row's numbers are those of the row before, whose text is then copied. */
    void add(double number, int significantDigits, int column) {
        makeRoom(Decimals.ROOM_BYTES);
        if (column >= lastNumbers.length) {
            lastNumbers = Arrays.copyOf(lastNumbers, 2 * column + 1);
            lastPlaces = Arrays.copyOf(lastPlaces, 2 * lastNumbers.length);
        }
        int start = length;
        int lastLength = lastPlaces[2 * column + 1];
        if (lastLength > 0 && number == lastNumbers[column]) {
            System.arraycopy(block, lastPlaces[2 * column], block, start, lastLength);
            length += lastLength;
        } else {
            length = Decimals.write(number, significantDigits, block, start);
        }
        lastNumbers[column] = number;
        lastPlaces[2 * column] = start;
        lastPlaces[2 * column + 1] = length - start;
    }

    void flush() throws IOException {
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
            out.write(block, 0, length);
        }
        writtenBytes += length;
        Arrays.fill(lastPlaces, 0);
        length = 0;
    }

    private void makeRoom(int bytes) {
        if (length + bytes > block.length) {
            beginBlock(bytes);
        }
    }

    private void beginBlock(int bytes) {
        try {
            flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        int wanted = (int) Math.max(bytes, Math.min(LARGEST_BLOCK_BYTES, writtenBytes / FILE_BYTES_PER_BLOCK_BYTE));
        block = wanted > block.length ? new byte[Math.max(wanted, 2 * block.length)] : block;
    }
}
