package org.tailwatch.host.report;

import java.util.Map;
import org.tailwatch.api.Reading;

/** The crash gauge: the market's jump intensity at each close. */
final class GaugePart implements Part {
    private final Extremes intensity = new Extremes(2, 3_000);
    private boolean isLearned;

    @Override
    public void onReading(Reading reading) {
        isLearned = Part.value(reading, "selfexciting_learned") == 1;
    }

    @Override
    public void onDay(Reading day) {
        intensity.add(
                day.endTimeMs(),
                Part.value(day, "selfexciting_intensity"),
                Part.value(day, "selfexciting_crash_probability"));
    }

    @Override
    public void writeTo(Map<String, Object> page) {
        page.put("intensity", intensity);
        page.put("isGaugeLearned", isLearned);
    }
}
