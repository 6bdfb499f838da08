package org.tailwatch.engine.state;

import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * Writes a snapshot of format 2: a mark, then sections to the end. Each is a name, a version, a length, a CRC-32C of the
 * content, and the content. It allocates nothing.
 */
public final class SnapshotWriter implements Consumer<Section> {
    /** A snapshot of format 1 begins with a count, which is never negative. */
    static final int MARK = -2;

    private final StateWriter out;
    private final CRC32C crc = new CRC32C();

    public SnapshotWriter(StateWriter out) {
        this.out = out;
    }

    public void begin() {
        out.keep(MARK);
    }

    @Override
    public void accept(Section section) {
        out.text(section.name());
        long start = out.beginSection(section.version());
        section.content().accept(out);
        out.endSection(start, crc);
    }
}
