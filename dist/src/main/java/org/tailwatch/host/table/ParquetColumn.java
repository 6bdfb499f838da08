package org.tailwatch.host.table;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Turns the values of one Parquet column into cells: fractions stay numbers, and times become ISO text. */
record ParquetColumn(ColumnDescriptor descriptor, BiConsumer<ColumnReader, Row.Builder> cell) {
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long SECONDS_PER_DAY = 86_400;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    /**
     * @param zone the one that the writer noted for the column's instants
     * @param isFromSpark since Spark's old 96-bit times are instants, and other writers' are local
     */
    static ParquetColumn of(ColumnDescriptor column, @Nullable ZoneId zone, boolean isFromSpark) {
        PrimitiveTypeName type = column.getPrimitiveType().getPrimitiveTypeName();
        LogicalTypeAnnotation meaning = column.getPrimitiveType().getLogicalTypeAnnotation();
        if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp) {
            long perSecond = perSecond(stamp.getUnit());
            return ofText(column, values -> {
                long count = values.getLong();
                return timeOf(
                        Instant.ofEpochSecond(count / perSecond, count % perSecond * (NANOS_PER_SECOND / perSecond)),
                        stamp.isAdjustedToUTC(),
                        zone);
            });
        }
        if (meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation) {
            return ofText(
                    column, values -> LocalDate.ofEpochDay(values.getInteger()).toString());
        }
        if (meaning instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation time) {
            long nanos = NANOS_PER_SECOND / perSecond(time.getUnit());
            return ofText(
                    column,
                    values ->
                            LocalTime.ofNanoOfDay(wholeOf(values, type) * nanos).toString());
        }
        if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
            return new ParquetColumn(column, (values, row) -> row.add(decimalOf(values, type, decimal.getScale())));
        }
        boolean isUnsigned =
                meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole && !whole.isSigned();
        return switch (type) {
            case DOUBLE -> new ParquetColumn(column, (values, row) -> row.add(values.getDouble()));
            case FLOAT -> new ParquetColumn(column, (values, row) -> row.add(ExactDecimals.of(values.getFloat())));
            // Whole numbers are text, since a double would round a count of nanoseconds.
            case INT32 ->
                ofText(
                        column,
                        values -> isUnsigned
                                ? Integer.toUnsignedString(values.getInteger())
                                : Integer.toString(values.getInteger()));
            case INT64 ->
                ofText(
                        column,
                        values ->
                                isUnsigned ? Long.toUnsignedString(values.getLong()) : Long.toString(values.getLong()));
            case INT96 -> ofText(column, values -> timeOf(oldTimeOf(values), isFromSpark || zone != null, zone));
            case BOOLEAN -> ofText(column, values -> Boolean.toString(values.getBoolean()));
            case BINARY -> ofText(column, values -> values.getBinary().toStringUsingUTF8());
            case FIXED_LEN_BYTE_ARRAY ->
                ofText(
                        column,
                        values -> "bytes "
                                + column.getPrimitiveType().stringifier().stringify(values.getBinary()));
        };
    }

    /** A field of a structure is named as in {@code JPM.close}. */
    String name() {
        return String.join(".", descriptor.getPath());
    }

    /** Adds the next value to the row. */
    void take(ColumnReader values, Row.Builder row) {
        if (values.getCurrentDefinitionLevel() < descriptor.getMaxDefinitionLevel()) {
            row.add("");
        } else {
            cell.accept(values, row);
        }
        values.consume();
    }

    private static ParquetColumn ofText(ColumnDescriptor column, Function<ColumnReader, String> text) {
        return new ParquetColumn(column, (values, row) -> row.add(text.apply(values)));
    }

    private static String timeOf(Instant time, boolean isInstant, @Nullable ZoneId zone) {
        if (!isInstant) {
            return LocalDateTime.ofInstant(time, ZoneOffset.UTC).toString();
        }
        OffsetDateTime shown = OffsetDateTime.ofInstant(time, zone == null ? ZoneOffset.UTC : zone);
        // Z is kept for a bare instant. London in winter has a clock of its own.
        boolean hasOwnClock = zone != null && !zone.normalized().equals(ZoneOffset.UTC);
        return hasOwnClock ? shown.toString().replace("Z", "+00:00") : shown.toString();
    }

    private static Instant oldTimeOf(ColumnReader values) {
        ByteBuffer bytes = values.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long nanosOfDay = bytes.getLong();
        return Instant.ofEpochSecond((bytes.getInt() - JULIAN_DAY_OF_1970) * SECONDS_PER_DAY, nanosOfDay);
    }

    private static double decimalOf(ColumnReader values, PrimitiveTypeName type, int scale) {
        if (type == PrimitiveTypeName.INT32 || type == PrimitiveTypeName.INT64) {
            return ExactDecimals.of(wholeOf(values, type), scale);
        }
        BigInteger unscaled = new BigInteger(values.getBinary().getBytes());
        return unscaled.bitLength() < Long.SIZE
                ? ExactDecimals.of(unscaled.longValue(), scale)
                : ExactDecimals.of(new BigDecimal(unscaled, scale));
    }

    private static long wholeOf(ColumnReader values, PrimitiveTypeName type) {
        return type == PrimitiveTypeName.INT32 ? values.getInteger() : values.getLong();
    }

    private static long perSecond(LogicalTypeAnnotation.TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> 1_000;
            case MICROS -> 1_000_000;
            case NANOS -> NANOS_PER_SECOND;
        };
    }
}
