/** A problem in standard form: equations, and the column that a mass has at each place. */
@NullMarked
package io.github.extremal.measure.internal.form;

import org.jspecify.annotations.NullMarked;
