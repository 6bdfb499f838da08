/** Places bars in trading days, using only the bars so far and allocating nothing. */
@NullMarked
package org.tailwatch.engine.calendar;

import org.jspecify.annotations.NullMarked;
