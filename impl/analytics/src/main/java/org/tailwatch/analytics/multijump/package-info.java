/** Wires the multi-jump detectors, and the advice that follows them, into readings, signals and typed services. */
@NullMarked
package org.tailwatch.analytics.multijump;

import org.jspecify.annotations.NullMarked;
