/** Jumps and multi-jumps (Caporin, Kolokolov and Renò). */
@NullMarked
package org.tailwatch.models.jumps;

import org.jspecify.annotations.NullMarked;
