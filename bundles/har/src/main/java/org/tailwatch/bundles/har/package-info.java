/** Registers the classes of {@code org.tailwatch.analytics.har} as services. */
@NullMarked
package org.tailwatch.bundles.har;

import org.jspecify.annotations.NullMarked;
