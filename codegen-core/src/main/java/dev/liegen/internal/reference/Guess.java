package dev.liegen.internal.reference;

import java.util.BitSet;
import java.util.List;

/** Says where the search for a QP's optimum should start. The optimum is unique and is verified, so a bad guess costs only time. */
public interface Guess {
    Guess NONE = kinds -> new BitSet();

    /**
     * The rows that may be active, numbered through all kinds. Those are the aims, the soft rows, the limits, the constraints, the
     * barriers, and the second aims. A row is its slopes and then its free term, and asks for free + slopes x &gt;= 0.
     */
    BitSet activeRows(List<List<double[]>> kinds);
}
