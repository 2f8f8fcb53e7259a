/** Internal: expressions, differentiation and the zero test. The only package that imports Symja. */
@NullMarked
package dev.liegen.internal.algebra;

import org.jspecify.annotations.NullMarked;
