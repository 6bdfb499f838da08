/**
 * Stores journals. The bar lane copies each record into a small memory-mapped buffer, which outlives a killed process.
 * One thread moves the records from there into Chronicle Queue, so that Chronicle's lock, its file growth and its
 * thread-locals touch no thread of the host.
 */
@NullMarked
package org.tailwatch.journal;

import org.jspecify.annotations.NullMarked;
