/** Two-sided moves and regime breaks, as a typed service and as an analytic. */
@NullMarked
package org.tailwatch.analytics.breaks;

import org.jspecify.annotations.NullMarked;
