/** The commands that audit a journal. */
@NullMarked
package org.tailwatch.host.journal;

import org.jspecify.annotations.NullMarked;
