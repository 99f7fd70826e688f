/** Rigorous enclosures of a program on a box: ranges and Taylor models. */
@NullMarked
package io.github.extremal.sip.internal.enclosure;

import org.jspecify.annotations.NullMarked;
