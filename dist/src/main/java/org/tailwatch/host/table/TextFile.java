package org.tailwatch.host.table;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PushbackReader;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;

/** A file of text, plain or gzip, in the encoding that it shows or that the user gave. */
public record TextFile(TableFile file, Charset encoding) {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    public static TextFile of(TableFile file) throws IOException {
        byte[] head;
        try (InputStream in = openBytes(file, bytes -> {})) {
            head = in.readNBytes(Encodings.PROBE_BYTES);
            if (in instanceof LimitedGzip && !UnpackLimit.allows(file.size(), statedLength(file))) {
                // A file that is cut short states any length, so only unpacking it tells.
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
        String start = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
        if (start.equals("PK\3\4") || start.equals("PAR1")) {
            throw file.mistake("this holds a workbook or a Parquet file, and no text; if it is gzip, unpack it first");
        }
        return new TextFile(file, Encodings.of(head, file));
    }

    /** Without any byte-order mark. {@code onBytes} hears how much of the file has been read. */
    public Reader open(LongConsumer onBytes) throws IOException {
        PushbackReader text =
                new PushbackReader(new InputStreamReader(openBytes(file, onBytes), encoding.newDecoder()));
        try {
            int first = text.read();
            if (first >= 0 && first != BYTE_ORDER_MARK) {
                text.unread(first);
            }
        } catch (IOException e) {
            text.close();
            throw e;
        }
        return text;
    }

    /** A gzip file ends with the length of its content. */
    private static long statedLength(TableFile gzip) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(gzip.content().toFile(), "r")) {
            in.seek(in.length() - Integer.BYTES);
            return Integer.toUnsignedLong(Integer.reverseBytes(in.readInt()));
        }
    }

    private static InputStream openBytes(TableFile file, LongConsumer onBytes) throws IOException {
        Counting packed = new Counting(Files.newInputStream(file.content()), onBytes);
        try {
            InputStream bytes = new BufferedInputStream(packed, BUFFER_BYTES);
            bytes.mark(2);
            boolean isGzip = (bytes.read() | bytes.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
            bytes.reset();
            return isGzip ? new LimitedGzip(bytes, packed) : bytes;
        } catch (IOException e) {
            packed.close();
            throw e;
        }
    }

    private static final class Counting extends FilterInputStream {
        private final LongConsumer onBytes;
        private long total;

        Counting(InputStream in, LongConsumer onBytes) {
            super(in);
            this.onBytes = onBytes;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            total += Math.max(0, read);
            onBytes.accept(Math.max(0, read));
            return read;
        }
    }

    private static final class LimitedGzip extends FilterInputStream {
        private final Counting packed;
        private long unpackedBytes;

        LimitedGzip(InputStream bytes, Counting packed) throws IOException {
            super(new GZIPInputStream(bytes, BUFFER_BYTES));
            this.packed = packed;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            unpackedBytes += Math.max(0, read);
            UnpackLimit.check(packed.total, unpackedBytes);
            return read;
        }
    }
}
