/**
 * The verifier. It is given the user's own problem and the evidence, and alone decides the status.
 */
@NullMarked
package io.github.extremal.slack.internal.verdict;

import org.jspecify.annotations.NullMarked;
