/** Counters, and the ways to look at them. */
@NullMarked
package org.tailwatch.engine.monitor;

import org.jspecify.annotations.NullMarked;
