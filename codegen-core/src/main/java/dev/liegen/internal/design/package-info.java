/** Internal: puts a model's parts together: checks them as a whole, and builds the blueprint of each class. */
@NullMarked
package dev.liegen.internal.design;

import org.jspecify.annotations.NullMarked;
