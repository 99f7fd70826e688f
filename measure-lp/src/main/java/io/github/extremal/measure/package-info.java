/** Linear programs whose unknowns are measures: moment problems, and the paper's SIP1*. */
@NullMarked
package io.github.extremal.measure;

import org.jspecify.annotations.NullMarked;
