/** HAR variance forecasts, as an analytic and as typed services. */
@NullMarked
package org.tailwatch.analytics.har;

import org.jspecify.annotations.NullMarked;
