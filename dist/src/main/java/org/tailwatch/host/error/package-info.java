/** How any part of the command line reports a user's mistake. It depends on no other part. */
@NullMarked
package org.tailwatch.host.error;

import org.jspecify.annotations.NullMarked;
