package org.tailwatch.host.table;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the encoding of a text from its first bytes. */
final class Encodings {
    static final int PROBE_BYTES = 1 << 20;

    private static final int HEADER_BYTES = 4_000;
    // What Windows saves in, by its language. The first is also the guess where no heading decides.
    private static final List<String> OF_WINDOWS =
            List.of("windows-1252", "GB18030", "windows-31j", "x-windows-949", "Big5", "windows-1251", "windows-1250");

    private Encodings() {}

    static Charset of(byte[] head, TableFile file) {
        Hints hints = file.hints();
        return Optional.ofNullable(hints.encoding())
                .or(() -> unicodeOf(head))
                .or(() -> Optional.ofNullable(hints.ofPrices()).map(Hints::encoding))
                .orElseGet(() -> {
                    Charset guess = guess(head);
                    file.warn("the text is not UTF-8, so it is read as " + guess + "; if a name looks wrong, "
                            + (hints.equals(Hints.NONE)
                                    ? "save it as UTF-8"
                                    : "give " + hints.option("encoding", "NAME")));
                    return guess;
                });
    }

    private static Optional<Charset> unicodeOf(byte[] head) {
        String start = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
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

    /** The one in which the most headings are known words. */
    private static Charset guess(byte[] head) {
        Charset best = Charset.forName(OF_WINDOWS.get(0));
        long mostKnown = 0;
        for (String name : OF_WINDOWS) {
            if (Charset.isSupported(name)) {
                Charset encoding = Charset.forName(name);
                String text = new String(head, 0, Math.min(HEADER_BYTES, head.length), encoding);
                long known = Stream.of(text.split("[,;|\t\r\n]", -1))
                        .filter(cell -> cell.indexOf('\uFFFD') < 0 && Headings.isKnown(cell))
                        .count();
                if (known > mostKnown) {
                    best = encoding;
                    mostKnown = known;
                }
            }
        }
        return best;
    }
}
