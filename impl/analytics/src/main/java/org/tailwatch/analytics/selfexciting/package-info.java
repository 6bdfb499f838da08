/** The self-exciting jump model, as typed services and as an analytic. */
@NullMarked
package org.tailwatch.analytics.selfexciting;

import org.jspecify.annotations.NullMarked;
