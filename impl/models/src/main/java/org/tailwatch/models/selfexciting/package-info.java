/** The self-exciting jump model of Fulop, Li and Yu (2015). Returns are daily, and parameters yearly. */
@NullMarked
package org.tailwatch.models.selfexciting;

import org.jspecify.annotations.NullMarked;
