/** Returns and the scales that they are measured against. */
@NullMarked
package org.tailwatch.models.volatility;

import org.jspecify.annotations.NullMarked;
