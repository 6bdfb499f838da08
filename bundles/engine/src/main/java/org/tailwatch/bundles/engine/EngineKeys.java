package org.tailwatch.bundles.engine;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Describes the engine's keys to management consoles. The engine checks them itself. */
@ObjectClassDefinition(name = "Tailwatch engine", description = "A change restarts the engine and closes its books.")
@interface EngineKeys {
    @AttributeDefinition(description = "What the bar lane does when idle: backoff, spin, yield or sleep")
    String idle() default "backoff";

    @AttributeDefinition(description = "How many threads the ring universes are shared out among")
    int bar_lanes() default 1;

    @AttributeDefinition(description = "How many threads compute fits")
    int fit_threads() default 1;

    @AttributeDefinition(description = "The size of the bar ring, a power of two")
    int ring_bar_bytes() default 262_144;

    @AttributeDefinition(description = "The size of the reading ring, a power of two")
    int ring_reading_bytes() default 1_048_576;

    @AttributeDefinition(description = "Whether the counters are registered as MBeans")
    boolean jmx() default true;

    @AttributeDefinition(description = "How long a bar has to take to be a Flight Recorder event")
    String slow_bar() default "PT0.001S";

    @AttributeDefinition(description = "After how long a fit is given up")
    String fit_timeout() default "PT5M";
}
