/** What Lemmas 1 and 2 say about one point of a problem, with witnesses and in words. */
@NullMarked
package io.github.extremal.inspect;

import org.jspecify.annotations.NullMarked;
