/** Trees compiled to one list of instructions, and its evaluation in floating point. */
@NullMarked
package io.github.extremal.sip.internal.program;

import org.jspecify.annotations.NullMarked;
