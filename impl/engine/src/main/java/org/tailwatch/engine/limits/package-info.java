/** Limits on any column of a reading. */
@NullMarked
package org.tailwatch.engine.limits;

import org.jspecify.annotations.NullMarked;
