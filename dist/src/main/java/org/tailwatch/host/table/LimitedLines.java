package org.tailwatch.host.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Stops at a line that is too long to be a table's, before it fills the heap. */
final class LimitedLines extends FilterReader {
    static final int MAX_LINE_CHARS = 1_000_000;

    private int lineChars;

    LimitedLines(Reader in) {
        super(in);
    }

    /** A line within one read is short enough, so only its first and last line are measured. */
    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, Math.min(length, MAX_LINE_CHARS));
        int end = offset + read;
        int firstEnd = offset;
        while (firstEnd < end && !endsLine(buffer[firstEnd])) {
            firstEnd++;
        }
        lineChars += firstEnd - offset;
        if (lineChars > MAX_LINE_CHARS) {
            throw new IOException("a line is longer than the limit of " + MAX_LINE_CHARS + " characters");
        }
        if (firstEnd < end) {
            lineChars = 0;
            while (!endsLine(buffer[end - 1 - lineChars])) {
                lineChars++;
            }
        }
        return read;
    }

    private static boolean endsLine(char next) {
        return next == '\n' || next == '\r';
    }
}
