/** The multi-jump detectors and the advice that follows them, as an analytic and as typed services. */
@NullMarked
package org.tailwatch.analytics.multijump;

import org.jspecify.annotations.NullMarked;
