package org.tailwatch.host.table;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/**
 * Unpacks Parquet's pages in plain Java, where the library's own way needs Hadoop and native code. It also holds the pages to
 * the {@link UnpackLimit}, since a file's footer may understate them.
 */
final class ParquetCodecs implements CompressionCodecFactory {
    private static final int HADOOP_HEADER_BYTES = 2 * Integer.BYTES;

    private final long fileBytes;
    private final Decompressor zstd = new ZstdDecompressor();
    private long unpackedBytes;

    ParquetCodecs(long fileBytes) {
        this.fileBytes = fileBytes;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int length) throws IOException {
                try (InputStream packed = page.toInputStream()) {
                    return BytesInput.from(unpack(codec, packed.readAllBytes(), length));
                }
            }

            @Override
            public void decompress(ByteBuffer page, int packedLength, ByteBuffer output, int length)
                    throws IOException {
                byte[] packed = new byte[packedLength];
                page.get(packed);
                output.put(unpack(codec, packed, length));
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("Parquet is only read");
    }

    @Override
    public void release() {}

    private byte[] unpack(CompressionCodecName codec, byte[] packed, int length) throws IOException {
        unpackedBytes += length;
        UnpackLimit.check(fileBytes, unpackedBytes);
        if (length == 0) {
            return new byte[0];
        }
        byte[] page = switch (codec) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> unpackBlock(new SnappyDecompressor(), packed, length);
            case ZSTD -> unpackBlock(zstd, packed, length);
            case LZ4_RAW -> unpackBlock(new Lz4Decompressor(), packed, length);
            case LZ4 -> unpackBlock(new Lz4Decompressor(), withoutHadoopHeader(packed, length), length);
            case GZIP -> unpackStream(new GZIPInputStream(new ByteArrayInputStream(packed)), length);
            case BROTLI -> unpackStream(new BrotliInputStream(new ByteArrayInputStream(packed)), length);
            case LZO -> throw new IOException("its compression, LZO, is not read; write it with Snappy or Zstandard");
        };
        if (page.length != length) {
            throw new IOException("this Parquet file is damaged: a page is not as long as it says");
        }
        return page;
    }

    /** Under the old name LZ4, some writers put both lengths before the block, and some do not. */
    private static byte[] withoutHadoopHeader(byte[] packed, int length) {
        ByteBuffer header = ByteBuffer.wrap(packed);
        return packed.length > HADOOP_HEADER_BYTES
                        && header.getInt() == length
                        && header.getInt() == packed.length - HADOOP_HEADER_BYTES
                ? Arrays.copyOfRange(packed, HADOOP_HEADER_BYTES, packed.length)
                : packed;
    }

    private static byte[] unpackBlock(Decompressor codec, byte[] packed, int length) {
        byte[] page = new byte[length];
        int filled = codec.decompress(packed, 0, packed.length, page, 0, length);
        return filled == length ? page : Arrays.copyOf(page, filled);
    }

    private static byte[] unpackStream(InputStream unpacking, int length) throws IOException {
        try (unpacking) {
            return unpacking.readNBytes(length);
        }
    }
}
