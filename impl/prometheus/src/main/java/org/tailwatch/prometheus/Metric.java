package org.tailwatch.prometheus;

import java.util.Locale;

/** The counters and gauges. The client adds {@code _total} to a counter's name. */
enum Metric {
    ENGINE_HEALTH(Type.GAUGE, "1 for the status that the whole engine has, and 0 for the others"),
    ENGINE_ERRORS(Type.COUNTER, "Faults in the whole engine, with those of closed books and of its own threads"),
    HEALTH(Type.GAUGE, "1 for the status that a universe or a book has, and 0 for the others"),
    LIMIT_STATE(Type.GAUGE, "1 for the state that a limit is in, and 0 for the others"),
    LIMIT_USE_RATIO(Type.GAUGE, "A limit's metric over its breach level; absent while that is not known"),
    BARS(Type.COUNTER, "Live bars accepted"),
    REFUSALS(Type.COUNTER, "Live bars refused"),
    BACK_PRESSURE(Type.COUNTER, "Offers that found the bar ring full"),
    SIGNALS(Type.COUNTER, "Signals raised"),
    ERRORS(Type.COUNTER, "Faults of analytics, fits, listeners and the journal"),
    BAR_RING_BYTES(Type.GAUGE, "What is waiting in the bar ring"),
    READING_RING_BYTES(Type.GAUGE, "What is waiting in the reading ring"),
    FIT_AGE_BARS(Type.GAUGE, "Bars since a fit fell due that has not yet given a model"),
    WORST_BAR_SECONDS(Type.GAUGE, "The longest bar since the universe was opened"),
    UNFORCED_BARS(Type.GAUGE, "Bars that a power cut could lose");

    enum Type {
        COUNTER,
        GAUGE
    }

    final Type type;
    final String help;

    Metric(Type type, String help) {
        this.type = type;
        this.help = help;
    }

    String fullName() {
        return "tailwatch_" + name().toLowerCase(Locale.ROOT);
    }
}
