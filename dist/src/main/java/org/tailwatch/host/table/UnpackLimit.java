package org.tailwatch.host.table;

import java.io.IOException;

/** How far a compressed file may unpack. Real tables shrink twentyfold at most, and a file made to exhaust a reader a thousandfold. */
final class UnpackLimit {
    private static final long MB = 1_000_000;
    private static final long ALWAYS_ALLOWED_BYTES = 100 * MB;
    private static final long MOST_TIMES = 200;

    private UnpackLimit() {}

    static boolean allows(long packedBytes, long unpackedBytes) {
        return unpackedBytes >= 0 && unpackedBytes <= Math.max(ALWAYS_ALLOWED_BYTES, MOST_TIMES * packedBytes);
    }

    static void check(long packedBytes, long unpackedBytes) throws IOException {
        if (!allows(packedBytes, unpackedBytes)) {
            throw new IOException("it unpacks beyond the limit, which is " + ALWAYS_ALLOWED_BYTES / MB + " MB or "
                    + MOST_TIMES + " times its own size; if it is sound, give it as plain CSV");
        }
    }
}
