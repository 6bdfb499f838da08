/** What a book holds, what that is worth, and what it has made. */
@NullMarked
package org.tailwatch.engine.money;

import org.jspecify.annotations.NullMarked;
