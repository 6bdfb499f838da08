/** The commands of the self-exciting jump model. */
@NullMarked
package org.tailwatch.host.selfexciting;

import org.jspecify.annotations.NullMarked;
