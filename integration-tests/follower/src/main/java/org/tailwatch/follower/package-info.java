/** An example of following a journal from another program. */
@NullMarked
package org.tailwatch.follower;

import org.jspecify.annotations.NullMarked;
