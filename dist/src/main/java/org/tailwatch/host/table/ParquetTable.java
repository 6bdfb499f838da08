package org.tailwatch.host.table;

import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;

/** A Parquet file. The names of its columns are row 1, as they would be in CSV. It holds one row group in memory at a time. */
record ParquetTable(TableFile file) implements Table {
    static Table of(TableFile file) {
        return new ParquetTable(file);
    }

    @Override
    public String format() {
        return "Parquet";
    }

    @Override
    public boolean storesInstants() {
        return true;
    }

    @Override
    public Rows open(LongConsumer onBytes) {
        try {
            ParquetFileReader reader = ParquetFileReader.open(
                    new LocalInputFile(file.content()),
                    ParquetReadOptions.builder(new PlainParquetConfiguration())
                            .withCodecFactory(new ParquetCodecs(file.size()))
                            .usePageChecksumVerification(true)
                            .build());
            try {
                return new RowGroups(file, reader, onBytes);
            } catch (IOException | RuntimeException e) {
                reader.close();
                throw e;
            }
        } catch (IOException e) {
            throw BadInputException.unreadable(name(), e);
        } catch (RuntimeException e) {
            throw BadInputException.unreadable(name(), damaged(e));
        }
    }

    /** The library wraps what went wrong in a description of its whole state. */
    private static IOException damaged(RuntimeException failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause instanceof IOException plain && plain.getClass() == IOException.class
                ? plain
                : new IOException("this Parquet file is damaged or cut short", failure);
    }

    private static final class RowGroups extends Rows {
        private final ParquetFileReader reader;
        private final LongConsumer onBytes;
        private final FileMetaData about;
        private final List<ParquetColumn> columns = new ArrayList<>();
        private final List<ColumnReader> values = new ArrayList<>();
        private final Row.Builder row = new Row.Builder();
        private final double bytesPerRow;
        private long line;
        private long rowsLeftInGroup;

        RowGroups(TableFile file, ParquetFileReader reader, LongConsumer onBytes) throws IOException {
            super(file.path().toString());
            this.reader = reader;
            this.onBytes = onBytes;
            about = reader.getFileMetaData();
            Map<String, ZoneId> zones = WriterZones.of(about.getKeyValueMetaData(), file);
            boolean isFromSpark =
                    about.getKeyValueMetaData().keySet().stream().anyMatch(key -> key.startsWith("org.apache.spark"));
            for (ColumnDescriptor column : about.getSchema().getColumns()) {
                if (column.getMaxRepetitionLevel() == 0) {
                    columns.add(ParquetColumn.of(column, zones.get(column.getPath()[0]), isFromSpark));
                } else {
                    file.warn("the column '" + column.getPath()[0] + "' holds lists, and is left out");
                }
            }
            // Runs of one value take no room even when unpacked, so each cell counts as a byte too.
            double unpackedBytes = (double) reader.getRecordCount() * Math.max(1, columns.size());
            for (BlockMetaData group : reader.getRowGroups()) {
                unpackedBytes += (double) group.getTotalByteSize();
            }
            UnpackLimit.check(file.size(), (long) unpackedBytes);
            bytesPerRow = (double) file.size() / (double) (reader.getRecordCount() + 1);
        }

        @Override
        @Nullable
        Row read() throws IOException {
            try {
                if (line == 0) {
                    columns.forEach(column -> row.add(column.name()));
                } else if (reachesRow()) {
                    for (int i = 0; i < columns.size(); i++) {
                        columns.get(i).take(values.get(i), row);
                    }
                    rowsLeftInGroup--;
                } else {
                    return null;
                }
            } catch (RuntimeException e) {
                throw damaged(e);
            }
            line++;
            onBytes.accept((long) (bytesPerRow * (double) line) - (long) (bytesPerRow * (double) (line - 1)));
            return row.build(line);
        }

        @Override
        void release() throws IOException {
            reader.close();
        }

        private boolean reachesRow() throws IOException {
            while (rowsLeftInGroup <= 0) {
                PageReadStore group = reader.readNextRowGroup();
                if (group == null) {
                    return false;
                }
                ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                        group,
                        new DummyRecordConverter(about.getSchema()).getRootConverter(),
                        about.getSchema(),
                        about.getCreatedBy());
                values.clear();
                columns.forEach(column -> values.add(store.getColumnReader(column.descriptor())));
                rowsLeftInGroup = group.getRowCount();
            }
            return true;
        }
    }
}
