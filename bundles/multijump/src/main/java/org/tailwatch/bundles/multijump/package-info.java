/** Registers the classes of {@code org.tailwatch.analytics.multijump} as services. */
@NullMarked
package org.tailwatch.bundles.multijump;

import org.jspecify.annotations.NullMarked;
