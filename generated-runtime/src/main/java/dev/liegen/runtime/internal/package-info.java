/** Internal: base classes and solvers for generated code. Use the runtime of the release that generated it. */
package dev.liegen.runtime.internal;
