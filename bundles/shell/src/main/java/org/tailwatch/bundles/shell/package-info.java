/** Commands for an operator in the Gogo shell. */
@NullMarked
package org.tailwatch.bundles.shell;

import org.jspecify.annotations.NullMarked;
