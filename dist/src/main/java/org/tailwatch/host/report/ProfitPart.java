package org.tailwatch.host.report;

import java.util.Map;
import org.tailwatch.api.Reading;

/** Each day's profit against its value at risk. */
final class ProfitPart implements Part {
    private final Extremes profit;

    ProfitPart(Detail detail) {
        profit = new Extremes(2, detail.groups(3_000));
    }

    @Override
    public void onDay(Reading day) {
        profit.add(day.endTimeMs(), Part.value(day, "pnl"), Part.value(day, "var_day"));
    }

    @Override
    public void writeTo(Map<String, Object> page) {
        page.put("profit", profit);
    }
}
