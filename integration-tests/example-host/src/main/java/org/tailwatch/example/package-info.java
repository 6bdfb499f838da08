/** A host bundle as small as one can be. The README shows it, and the tests run it in Felix. */
@NullMarked
package org.tailwatch.example;

import org.jspecify.annotations.NullMarked;
