/** The commands that put a whole sample to a typed service: {@code mvar}, {@code jumps}, {@code har} and {@code allocate}. */
@NullMarked
package org.tailwatch.host.study;

import org.jspecify.annotations.NullMarked;
