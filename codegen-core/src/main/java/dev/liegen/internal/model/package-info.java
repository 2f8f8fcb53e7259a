/** Internal: from names, vectors, functions, tables and energies to vector fields. */
@NullMarked
package dev.liegen.internal.model;

import org.jspecify.annotations.NullMarked;
