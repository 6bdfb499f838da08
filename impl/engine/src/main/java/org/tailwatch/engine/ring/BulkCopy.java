package org.tailwatch.engine.ring;

import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.UnsafeApi;

/** Copies doubles into a buffer in one go, which Agrona's buffers offer only for bytes. */
final class BulkCopy {
    private static final long DOUBLES_OFFSET = UnsafeApi.arrayBaseOffset(double[].class);

    private BulkCopy() {}

    /** Writes in the processor's own byte order, which will do because the rings never leave the process. */
    static void put(double[] values, MutableDirectBuffer target, int index) {
        int bytes = Math.multiplyExact(values.length, Double.BYTES);
        Objects.checkFromIndexSize(index, bytes, target.capacity());
        UnsafeApi.copyMemory(values, DOUBLES_OFFSET, target.byteArray(), target.addressOffset() + index, bytes);
    }

    /** Reads what {@link #put} wrote. */
    static void get(DirectBuffer source, int index, double[] values) {
        int bytes = Math.multiplyExact(values.length, Double.BYTES);
        Objects.checkFromIndexSize(index, bytes, source.capacity());
        UnsafeApi.copyMemory(source.byteArray(), source.addressOffset() + index, values, DOUBLES_OFFSET, bytes);
    }
}
