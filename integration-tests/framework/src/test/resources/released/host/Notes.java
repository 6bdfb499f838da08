package com.example.desk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.TradeCheck;

/** What the host heard, under topics and in the JDK's types, since a test outside the framework has no others. */
final class Notes implements ReadingListener {
    final Map<String, List<Object>> byTopic = new HashMap<>();

    void add(String topic, Object... values) {
        byTopic.computeIfAbsent(topic, unused -> new ArrayList<>()).addAll(List.of(values));
    }

    int count(String topic) {
        return byTopic.getOrDefault(topic, List.of()).size();
    }

    @Override
    public void onReading(Reading reading) {
        add("sequence", reading.sequence());
        add("state", reading.limitState("size").name());
        for (String column : reading.columns()) {
            add(column, reading.valueOr(column, Double.NaN));
        }
    }

    @Override
    public void onDay(Reading day) {
        add("swing_day", day.valueOr("swing_day", Double.NaN));
    }

    @Override
    public void onSignal(Signal signal) {
        add("id", signal.id());
        add(signal.kind(), signal.subject(), signal.endTimeMs(), signal.value());
    }

    @Override
    public void onCheck(TradeCheck check) {
        add("check", check.book(), check.state().name(), check.limit(), check.useOr(Double.NaN));
        add("request", check.requestId());
    }
}
