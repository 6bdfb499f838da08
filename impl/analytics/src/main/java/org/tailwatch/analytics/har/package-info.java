/** Wires HAR variance forecasts into readings and into a typed service. */
@NullMarked
package org.tailwatch.analytics.har;

import org.jspecify.annotations.NullMarked;
