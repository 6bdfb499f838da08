package org.tailwatch.engine.monitor;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenDataException;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;
import javax.management.openmbean.TabularData;
import javax.management.openmbean.TabularDataSupport;
import javax.management.openmbean.TabularType;
import org.tailwatch.api.monitor.BarLatency;
import org.tailwatch.api.monitor.LimitUse;

/** Limits and latencies as JMX tables. An exporter makes a label of the first column, and a metric of each number. */
final class Tables {
    private static final int NANOSECOND_DIGITS = 9;

    private Tables() {}

    static TabularData ofLimits(List<LimitUse> limits) {
        return table(
                "Limits",
                new String[] {"limit", "state", "level", "use"},
                new OpenType<?>[] {SimpleType.STRING, SimpleType.STRING, SimpleType.INTEGER, SimpleType.DOUBLE},
                limits.stream()
                        .map(limit -> new Object[] {
                            limit.name(),
                            limit.state().name(),
                            levelOf(limit.state()),
                            limit.use().orElse(Double.NaN)
                        })
                        .toList());
    }

    /** As Prometheus has a histogram: {@code le} is in seconds, and each row counts all the bars up to it. */
    static TabularData ofLatency(BarLatency latency) {
        List<Object[]> rows = new ArrayList<>();
        long bars = 0;
        for (BarLatency.Bucket bucket : latency.buckets()) {
            bars += bucket.bars();
            String bound = bucket.upToNs() == Long.MAX_VALUE
                    ? "+Inf"
                    : BigDecimal.valueOf(bucket.upToNs(), NANOSECOND_DIGITS)
                            .stripTrailingZeros()
                            .toPlainString();
            rows.add(new Object[] {bound, bars});
        }
        return table(
                "BarLatency",
                new String[] {"le", "bars"},
                new OpenType<?>[] {SimpleType.STRING, SimpleType.LONG},
                rows);
    }

    /** Exporters take numbers only. The states are declared from best to worst. */
    @SuppressWarnings("EnumOrdinal")
    static int levelOf(Enum<?> state) {
        return state.ordinal();
    }

    private static TabularData table(String name, String[] columns, OpenType<?>[] types, List<Object[]> rows) {
        try {
            CompositeType rowType = new CompositeType(name, name, columns, columns, types);
            TabularData table = new TabularDataSupport(new TabularType(name, name, rowType, new String[] {columns[0]}));
            for (Object[] row : rows) {
                table.put(new CompositeDataSupport(rowType, columns, row));
            }
            return table;
        } catch (OpenDataException e) {
            throw new IllegalStateException(e);
        }
    }
}
