/** Events for the JDK Flight Recorder, which may be absent, and which no bar lane ever calls. */
@NullMarked
package org.tailwatch.engine.flight;

import org.jspecify.annotations.NullMarked;
