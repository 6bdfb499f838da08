/** Offers the Chronicle journal to the engine. */
@NullMarked
package org.tailwatch.bundles.journal;

import org.jspecify.annotations.NullMarked;
