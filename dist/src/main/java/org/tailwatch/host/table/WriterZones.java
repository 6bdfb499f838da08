package org.tailwatch.host.table;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/**
 * The zones of a Parquet file's time columns. Parquet keeps only instants, which would put Tokyo's midnight on the day before.
 * Arrow and pandas note the zone in the footer: the one in a FlatBuffer, the other in JSON.
 */
final class WriterZones {
    // The numbers of the fields in Arrow's Message.fbs and Schema.fbs.
    private static final int MESSAGE_HEADER = 2;
    private static final int SCHEMA_FIELDS = 1;
    private static final int FIELD_NAME = 0;
    private static final int FIELD_KIND = 2;
    private static final int FIELD_TYPE = 3;
    private static final int TIMESTAMP_ZONE = 1;
    private static final byte TIMESTAMP = 10;

    private final ByteBuffer bytes;

    private WriterZones(String arrowSchema) {
        bytes = ByteBuffer.wrap(Base64.getDecoder().decode(arrowSchema)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** By the name of the column. */
    static Map<String, ZoneId> of(Map<String, String> footer, TableFile file) {
        try {
            String arrow = footer.get("ARROW:schema");
            String pandas = footer.get("pandas");
            return arrow != null ? new WriterZones(arrow).ofArrow() : pandas != null ? ofPandas(pandas) : Map.of();
        } catch (RuntimeException unreadable) {
            file.warn("the zone that its writer noted is not understood, so its times are shown in that of --zone");
            return Map.of();
        }
    }

    private static Map<String, ZoneId> ofPandas(String json) {
        Map<String, ZoneId> zones = new HashMap<>();
        for (JsonElement each : JsonParser.parseString(json).getAsJsonObject().getAsJsonArray("columns")) {
            JsonObject column = each.getAsJsonObject();
            if (column.get("metadata") instanceof JsonObject notes && notes.has("timezone")) {
                zones.put(
                        column.get("field_name").getAsString(),
                        ZoneId.of(notes.get("timezone").getAsString()));
            }
        }
        return zones;
    }

    private Map<String, ZoneId> ofArrow() {
        // The message comes after its length, and in newer files after a marker too.
        int message = follow(bytes.getInt(0) == -1 ? 2 * Integer.BYTES : Integer.BYTES);
        int fields = follow(field(follow(field(message, MESSAGE_HEADER)), SCHEMA_FIELDS));
        Map<String, ZoneId> zones = new HashMap<>();
        for (int i = 1; i <= bytes.getInt(fields); i++) {
            int column = follow(fields + i * Integer.BYTES);
            if (bytes.get(field(column, FIELD_KIND)) == TIMESTAMP) {
                String zone = text(field(follow(field(column, FIELD_TYPE)), TIMESTAMP_ZONE));
                if (!zone.isEmpty()) {
                    zones.put(text(field(column, FIELD_NAME)), ZoneId.of(zone));
                }
            }
        }
        return zones;
    }

    /** Where a table has this field; -1 if it is absent. */
    private int field(int table, int number) {
        int index = table - bytes.getInt(table);
        int entry = (2 + number) * Short.BYTES;
        int offset = entry < bytes.getShort(index) ? bytes.getShort(index + entry) : 0;
        return offset == 0 ? -1 : table + offset;
    }

    private int follow(int pointer) {
        return pointer + bytes.getInt(pointer);
    }

    private String text(int pointer) {
        return pointer < 0
                ? ""
                : new String(
                        bytes.array(),
                        follow(pointer) + Integer.BYTES,
                        bytes.getInt(follow(pointer)),
                        StandardCharsets.UTF_8);
    }
}
