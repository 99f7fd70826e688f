/**
 * Goes on from an answer in doubles: proves its bound, or solves again in as many digits as needed.
 */
@NullMarked
package io.github.extremal.sip.internal.precision;

import org.jspecify.annotations.NullMarked;
