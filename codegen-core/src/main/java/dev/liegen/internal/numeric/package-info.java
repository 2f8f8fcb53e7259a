/** Internal: evaluation with error bounds, seeded points, and the zero test. */
@NullMarked
package dev.liegen.internal.numeric;

import org.jspecify.annotations.NullMarked;
