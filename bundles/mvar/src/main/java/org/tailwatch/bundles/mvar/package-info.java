/** Registers the classes of {@code org.tailwatch.analytics.mvar} as services. */
@NullMarked
package org.tailwatch.bundles.mvar;

import org.jspecify.annotations.NullMarked;
