/** Building blocks that know nothing of markets. Those with state serve one thread and allocate only when made. */
@NullMarked
package org.tailwatch.models.numerics;

import org.jspecify.annotations.NullMarked;
