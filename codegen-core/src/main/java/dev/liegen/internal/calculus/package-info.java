/** Internal: derivatives and Taylor recurrences. */
@NullMarked
package dev.liegen.internal.calculus;

import org.jspecify.annotations.NullMarked;
