package org.tailwatch.host.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes a file that is open only while a block is added to it, so that a replay can have thousands of them. */
final class AppendingWriter extends Writer {
    private static final int BLOCK_CHARS = 16_384;

    private final Path file;
    private final StringBuilder block = new StringBuilder();

    /** Empties the file. */
    AppendingWriter(Path file) throws IOException {
        this.file = file;
        Files.writeString(file, "");
    }

    @Override
    public void write(char[] chars, int offset, int length) throws IOException {
        write(String.valueOf(chars, offset, length), 0, length);
    }

    @Override
    public void write(int character) throws IOException {
        block.append((char) character);
        // A block ends with a line, and so never within a pair of surrogates.
        if (character == '\n' && block.length() >= BLOCK_CHARS) {
            appendBlock();
        }
    }

    @Override
    public void write(String text, int offset, int length) throws IOException {
        if (length > 0) {
            block.append(text, offset, offset + length - 1);
            write(text.charAt(offset + length - 1));
        }
    }

    /** It does nothing, since the CSV writer flushes after each row. */
    @Override
    public void flush() {}

    @Override
    public void close() throws IOException {
        appendBlock();
    }

    private void appendBlock() throws IOException {
        byte[] bytes = block.toString().getBytes(StandardCharsets.UTF_8);
        block.setLength(0);
        Files.write(file, bytes, StandardOpenOption.APPEND);
    }
}
