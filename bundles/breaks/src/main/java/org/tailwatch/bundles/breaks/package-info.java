/** Registers the classes of {@code org.tailwatch.analytics.breaks} as services. */
@NullMarked
package org.tailwatch.bundles.breaks;

import org.jspecify.annotations.NullMarked;
