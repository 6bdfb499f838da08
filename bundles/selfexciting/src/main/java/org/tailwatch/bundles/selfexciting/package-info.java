/** Registers the classes of {@code org.tailwatch.analytics.selfexciting} as services. */
@NullMarked
package org.tailwatch.bundles.selfexciting;

import org.jspecify.annotations.NullMarked;
