package org.tailwatch.host.input;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;

/**
 * A file of text, plain or gzip, that can be read more than once.
 *
 * @param path as the user gave it
 * @param content where its bytes are, which for a pipe is a copy
 * @param isGuess whether the encoding is only the likeliest one
 */
record TextFile(Path path, Path content, Charset encoding, boolean isGuess) {
    static final int MAX_LINE_CHARS = 1_000_000;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int PROBE_BYTES = 1 << 20;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    static TextFile of(Path path, @Nullable Charset given) {
        try {
            Path content = Files.isRegularFile(path) || Files.isDirectory(path) ? path : copyOf(path);
            byte[] head;
            try (InputStream in = openBytes(content, bytes -> {})) {
                head = in.readNBytes(PROBE_BYTES);
            }
            String start = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
            if (start.equals("PK\3\4") || start.equals("PAR1") || start.startsWith("\u00d0\u00cf")) {
                throw new BadInputException(
                        path + ": this is a workbook, an archive or another binary file; save or unpack it as CSV");
            }
            Optional<Charset> known = Optional.ofNullable(given).or(() -> encodingOf(start, head));
            return new TextFile(path, content, known.orElse(Charset.forName("windows-1252")), known.isEmpty());
        } catch (IOException e) {
            throw BadInputException.unreadable(path.toString(), e);
        }
    }

    /** {@code onBytes} hears how much of the file has been read. */
    Reader open(LongConsumer onBytes) throws IOException {
        BufferedReader text =
                new BufferedReader(new InputStreamReader(openBytes(content, onBytes), encoding.newDecoder()));
        try {
            text.mark(1);
            if (text.read() != BYTE_ORDER_MARK) {
                text.reset();
            }
        } catch (IOException e) {
            text.close();
            throw e;
        }
        return new LimitedLines(text);
    }

    private static Optional<Charset> encodingOf(String start, byte[] head) {
        if (start.startsWith("\u00ff\u00fe") || start.indexOf(0) == 1) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (start.startsWith("\u00fe\u00ff") || start.indexOf(0) == 0) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.of(StandardCharsets.UTF_8)
                .filter(utf8 -> !utf8.newDecoder()
                        .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), head.length < PROBE_BYTES)
                        .isError());
    }

    private static Path copyOf(Path pipe) throws IOException {
        try (InputStream in = Files.newInputStream(pipe)) {
            Path copy = Files.createTempFile("tailwatch-input", null);
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        }
    }

    private static InputStream openBytes(Path path, LongConsumer onBytes) throws IOException {
        InputStream file = Files.newInputStream(path);
        try {
            InputStream bytes = new BufferedInputStream(new Counting(file, onBytes), BUFFER_BYTES);
            bytes.mark(2);
            boolean isGzip = (bytes.read() | bytes.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
            bytes.reset();
            return isGzip ? new GZIPInputStream(bytes, BUFFER_BYTES) : bytes;
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    private static final class Counting extends FilterInputStream {
        private final LongConsumer onBytes;

        Counting(InputStream in, LongConsumer onBytes) {
            super(in);
            this.onBytes = onBytes;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            onBytes.accept(Math.max(0, read));
            return read;
        }
    }

    private static final class LimitedLines extends FilterReader {
        private int lineChars;

        LimitedLines(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            for (int i = offset; i < offset + read; i++) {
                lineChars = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : lineChars + 1;
                if (lineChars > MAX_LINE_CHARS) {
                    throw new IOException("a line is longer than the limit of " + MAX_LINE_CHARS + " characters");
                }
            }
            return read;
        }
    }
}
