/** Tables in CSV, Parquet and .xlsx files as rows of cells, and the ways in which people spell their numbers, times and headings. */
@NullMarked
package org.tailwatch.host.table;

import org.jspecify.annotations.NullMarked;
