/**
 * The geometry, the look-ahead step and the stages that such classes share. Not part of the API.
 */
@NullMarked
package io.github.extremal.slack.internal;

import org.jspecify.annotations.NullMarked;
