/** Functions of one variable, sampled for a chart or a table. */
@NullMarked
package io.github.extremal.report.internal.curve;

import org.jspecify.annotations.NullMarked;
