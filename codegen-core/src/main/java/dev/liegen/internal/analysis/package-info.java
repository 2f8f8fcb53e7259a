/** Internal: Lie derivatives, the normal form, the linearisation and its zeros. */
@NullMarked
package dev.liegen.internal.analysis;

import org.jspecify.annotations.NullMarked;
