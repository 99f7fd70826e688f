/** The files that hold an answer: its CSV tables, and writing that is whole or not at all. */
@NullMarked
package io.github.extremal.report.internal.file;

import org.jspecify.annotations.NullMarked;
