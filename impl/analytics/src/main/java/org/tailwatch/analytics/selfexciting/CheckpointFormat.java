package org.tailwatch.analytics.selfexciting;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.tailwatch.models.selfexciting.Checkpoints;
import org.tailwatch.models.selfexciting.Learning;

/** A checkpoint is a mark, its format, the content's length and CRC-32C, and the content. All is big-endian. */
final class CheckpointFormat {
    private static final int MARK = 0x54574C43; // "TWLC"
    private static final int FORMAT = 1;

    private CheckpointFormat() {}

    static void write(Learning learning, OutputStream stream) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Checkpoints.write(learning, new DataOutputStream(bytes));
        byte[] content = bytes.toByteArray();
        DataOutputStream out = new DataOutputStream(stream);
        for (int field : new int[] {MARK, FORMAT, content.length, checksum(content)}) {
            out.writeInt(field);
        }
        out.write(content);
        out.flush();
    }

    static Learning read(InputStream stream) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(stream.readNBytes(4 * Integer.BYTES));
        if (header.limit() < 4 * Integer.BYTES || header.getInt() != MARK) {
            throw new IOException("this is not a checkpoint");
        }
        int format = header.getInt();
        if (format > FORMAT) {
            throw new IOException(
                    "the checkpoint's format is " + format + ", and this version of Tailwatch reads up to " + FORMAT);
        }
        byte[] content = stream.readNBytes(Math.max(0, header.getInt()));
        if (content.length == 0 || header.getInt() != checksum(content)) {
            throw new IOException("the checkpoint is damaged or cut short");
        }
        try {
            return Checkpoints.read(new DataInputStream(new ByteArrayInputStream(content)), content.length);
        } catch (IOException | RuntimeException e) {
            throw new IOException("the checkpoint is damaged: " + e, e);
        }
    }

    private static int checksum(byte[] content) {
        CRC32C crc = new CRC32C();
        crc.update(content);
        return (int) crc.getValue();
    }
}
