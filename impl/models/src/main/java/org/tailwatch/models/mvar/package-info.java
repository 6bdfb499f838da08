/** Multidimensional value at risk and its conditional form (Polanski and Stoja, 2014). */
@NullMarked
package org.tailwatch.models.mvar;

import org.jspecify.annotations.NullMarked;
