/** Two-sided moves and regime breaks, as a typed service and as an analytic. */
@NullMarked
package org.tailwatch.bundles.breaks;

import org.jspecify.annotations.NullMarked;
