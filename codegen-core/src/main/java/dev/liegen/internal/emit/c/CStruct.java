package dev.liegen.internal.emit.c;

import dev.liegen.internal.emit.Layout;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Instruction;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The members of the struct that holds all of an instance. */
record CStruct(Layout layout, CPrinter printer) {
    /** {@code apart} spreads the kept values, for a program whose routines are cut into parts. */
    String members(int parameters, boolean apart) {
        String real = printer.type();
        Map<String, String> groups = new LinkedHashMap<>();
        printer.members.groups.forEach((group, members) -> groups.put(
                group,
                group(
                        group,
                        members.entrySet().stream()
                                .map(member -> real + " " + member.getValue() + "; "
                                        + printer.comment(layout.slots
                                                .get(member.getKey())
                                                .description()))
                                .toList())));
        String hidden =
                Optional.ofNullable(groups.remove(printer.members.hidden)).orElse("");
        StringBuilder text = new StringBuilder(String.join("", groups.values()));
        printer.members.matrices.forEach(
                matrix -> text.append(real + " " + matrix.name() + matrix.dimensions() + ";\n"));
        text.append("\n/* The rest is not for callers. */\n").append(hidden);
        // Values computed in a row do not lie in a row, where gcc would pack them into vectors and lose time by it.
        List<Instruction> kept = List.copyOf(layout.kept.keySet());
        text.append(group(
                "kept",
                IntStream.range(0, kept.size())
                        .boxed()
                        .sorted(Comparator.comparingInt(k -> apart ? k % 2 : 0))
                        .map(k -> real + " " + layout.local(kept.get(k)) + ";")
                        .toList()));
        text.append(group(
                "solvers",
                layout.solvers.stream()
                        .map(field -> group(
                                        field.name(),
                                        printer.arrays(field.solver()).stream()
                                                .map(array -> array + ";")
                                                .toList())
                                .strip())
                        .toList()));
        if (!layout.tuned.isEmpty()) text.append(real + " tuned[" + layout.tuned.size() + "];\n");
        if (parameters > 0) text.append(real + " tuned_for[" + parameters + "];\n");
        Contract contract = layout.program.blueprint().contract();
        if (contract instanceof Contract.OfController || contract instanceof Contract.OfEstimator)
            text.append("liegen_status proposal;\n");
        if (contract instanceof Contract.OfController controller
                && controller.latch().isPresent()) text.append("liegen_status cause;\n");
        return text.toString();
    }

    private static String group(String group, List<String> members) {
        return members.isEmpty()
                ? ""
                : "struct {\n" + CWriter.indented(String.join("\n", members)) + "} " + group + ";\n";
    }
}
