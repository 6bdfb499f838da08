/** A host that is run in Felix, Equinox and Karaf, and must get the same bits in each. */
@NullMarked
package org.tailwatch.container;

import org.jspecify.annotations.NullMarked;
