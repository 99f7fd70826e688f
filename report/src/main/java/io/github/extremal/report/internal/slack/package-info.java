/** The slack of a semi-infinite program, sampled for the page to draw. */
@NullMarked
package io.github.extremal.report.internal.slack;

import org.jspecify.annotations.NullMarked;
