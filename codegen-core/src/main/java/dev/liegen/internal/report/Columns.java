package dev.liegen.internal.report;

import dev.liegen.internal.spec.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Aligns rows of text for a terminal. */
public final class Columns {
    private Columns() {}

    public static String of(List<List<String>> rows) {
        Map<Integer, Integer> widths = new HashMap<>();
        for (List<String> row : rows) {
            for (int j = 0; j < row.size() - 1; j++) widths.merge(j, row.get(j).length(), Math::max);
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int j = 0; j < row.size(); j++)
                line.append(row.get(j))
                        .append(" "
                                .repeat(Math.max(
                                                0,
                                                widths.getOrDefault(j, 0)
                                                        - row.get(j).length())
                                        + 2));
            text.append(Words.printable(line.toString()).stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
