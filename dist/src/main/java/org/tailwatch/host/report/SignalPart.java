package org.tailwatch.host.report;

import com.google.gson.JsonElement;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tailwatch.api.Signal;

/** How many signals of each kind there were, and the latest of those that the page lists. */
final class SignalPart implements Part {
    private static final int MAX_OF_A_KIND = 200;
    private static final int MAX_TRADES = 25;

    private record Trade(String symbol, JsonElement target, JsonElement trade) {}

    private record Listed(long time, String subject, JsonElement value, String detail, List<Trade> trades) {}

    private final int maxOfAKind;
    private final Map<String, Long> counts = new TreeMap<>();
    private final Map<String, Deque<Listed>> listed = new TreeMap<>();

    SignalPart(Detail detail, List<String> listedKinds) {
        maxOfAKind = detail.rows(MAX_OF_A_KIND);
        listedKinds.forEach(kind -> listed.put(kind, new ArrayDeque<>()));
    }

    @Override
    public void onSignal(Signal signal) {
        counts.merge(signal.kind(), 1L, Long::sum);
        Deque<Listed> ofKind = listed.get(signal.kind());
        if (ofKind != null) {
            List<Trade> largest = IntStream.range(0, signal.targetCount())
                    .filter(i -> signal.target(i) != 0 || signal.trade(i) != 0)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -Math.abs(signal.trade(i))))
                    .limit(MAX_TRADES)
                    .map(i -> new Trade(
                            signal.targetSymbol(i),
                            Extremes.rounded(signal.target(i)),
                            Extremes.rounded(signal.trade(i))))
                    .toList();
            ofKind.add(new Listed(
                    Part.seconds(signal.endTimeMs()),
                    signal.subject(),
                    Extremes.rounded(signal.value()),
                    signal.detail().toString(),
                    largest));
            if (ofKind.size() > maxOfAKind) {
                ofKind.remove();
            }
        }
    }

    @Override
    public void writeTo(Map<String, Object> page) {
        page.put("counts", counts);
        page.put("signals", listed);
    }
}
