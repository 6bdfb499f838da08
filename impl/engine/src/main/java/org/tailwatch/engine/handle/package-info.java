/** The universes and books that a host holds: their threading rules, their names, and being closed once. */
@NullMarked
package org.tailwatch.engine.handle;

import org.jspecify.annotations.NullMarked;
