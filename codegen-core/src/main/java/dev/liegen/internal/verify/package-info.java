/** Internal: a user's derivation against the design and the compiled class. */
@NullMarked
package dev.liegen.internal.verify;

import org.jspecify.annotations.NullMarked;
