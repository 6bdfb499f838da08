/** Wires the live multi-jump detector and the end-of-day test into readings, signals and a typed service. */
@NullMarked
package org.tailwatch.bundles.multijump;

import org.jspecify.annotations.NullMarked;
