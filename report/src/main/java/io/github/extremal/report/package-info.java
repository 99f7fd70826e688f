/** The HTML report of a solve: one file that shows the outcome and each step, and works offline. */
@NullMarked
package io.github.extremal.report;

import org.jspecify.annotations.NullMarked;
