/** What follows a multi-jump, and what to hold after it (Caporin, Kolokolov and Renò, sections 5.3 to 5.5). */
@NullMarked
package org.tailwatch.models.allocation;

import org.jspecify.annotations.NullMarked;
