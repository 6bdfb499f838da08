/** Hidden up and down moves, and breaks in a covariance, after Theodosiadou, Skaperas and Tsaklidis (2017). */
@NullMarked
package org.tailwatch.models.breaks;

import org.jspecify.annotations.NullMarked;
