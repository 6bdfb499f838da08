/** The bar ring, the bar lane that empties it, and the reading ring that it fills. */
@NullMarked
package org.tailwatch.engine.ring;

import org.jspecify.annotations.NullMarked;
