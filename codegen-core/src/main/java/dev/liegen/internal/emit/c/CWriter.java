package dev.liegen.internal.emit.c;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.liegen.internal.emit.Host;
import dev.liegen.internal.emit.Method;
import dev.liegen.internal.emit.Names;
import dev.liegen.internal.emit.Plan;
import dev.liegen.internal.emit.Source;
import dev.liegen.internal.expr.Lookup;
import dev.liegen.internal.ir.Contract;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.ir.Routine;
import dev.liegen.internal.numeric.Precision;
import dev.liegen.runtime.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a program as a header and a file of C99. */
public final class CWriter {
    private static final List<String> RUNTIME = List.of(
            "arithmetic", "functions", "tables", "linear", "tableau", "allocation", "qp", "estimation", "earlier");

    private static final String RUNTIME_HEAD = "/* " + Source.HEADER
            + "its runtime. Do not edit. No heap, no recursion, no mutable global, and every loop bounded. */\n";

    private final Program program;
    private final Precision precision;
    private final String name;
    private final Plan plan;
    private final CPrinter printer;
    private final String real;
    private final List<Integer> parameters;

    private CWriter(Program program, Precision precision) {
        this.program = program;
        this.precision = precision;
        name = typeName(program);
        Names names = new Names(CNames::identifier);
        // A plant's rates stand in a function that takes t.
        if (program.blueprint().contract() instanceof Contract.OfPlant) names.claim("t");
        plan = new Plan(program, names, Host.C);
        printer = new CPrinter(plan.layout, precision);
        real = printer.type();
        parameters = IntStream.range(0, plan.layout.slots.size())
                .filter(k -> plan.layout.slots.get(k).role() == Role.PARAMETER && !plan.retune.isEmpty())
                .boxed()
                .toList();
    }

    public static String typeName(Program program) {
        return CNames.identifier(program.blueprint().name());
    }

    /** {@code origin} is the name of the spec's file. */
    public static List<Source> write(Program program, Precision precision, String origin) {
        CWriter writer = new CWriter(program, precision);
        String head = "/* " + Source.head(CNames.text(origin)) + " */\n";
        return List.of(
                new Source(writer.name + ".h", head + writer.header()),
                new Source(writer.name + ".c", head + writer.code()));
    }

    public static List<Source> runtime(Precision precision) {
        String header = resource("liegen_runtime.h")
                .replace("#define LIEGEN_SINGLE 0", "#define LIEGEN_SINGLE " + (precision == Precision.SINGLE ? 1 : 0));
        return List.of(
                new Source("liegen_runtime.h", header),
                new Source(
                        "liegen_runtime.c",
                        RUNTIME.stream()
                                .map(part -> resource(part + ".c"))
                                .collect(Collectors.joining("\n", RUNTIME_HEAD, ""))));
    }

    private static String resource(String file) {
        return Source.resource(CWriter.class, file);
    }

    private String header() {
        String description = Stream.of(program.description(), List.of(""), program.assurance())
                .flatMap(List::stream)
                .map(line -> (" * " + CNames.text(line)).stripTrailing() + "\n")
                .collect(Collectors.joining());
        String functions = entries().stream()
                .map(entry -> "/* " + entry.purpose() + " */\n" + signature(entry) + ";\n\n")
                .collect(Collectors.joining());
        String members = indented(new CStruct(plan.layout, printer).members(parameters.size(), isLong()));
        boolean hasI = members.contains(real + " I;");
        return """
                #ifndef LIEGEN_@_H
                #define LIEGEN_@_H

                #include "liegen_runtime.h"

                #if %sLIEGEN_SINGLE
                #error "liegen: this file and liegen_runtime.h differ in precision; generate all models of a folder alike"
                #endif

                #ifdef __cplusplus
                extern "C" {
                #endif

                %s/*
                %s */
                typedef struct @ {
                %s} @;
                %s
                %s#ifdef __cplusplus
                }
                #endif

                #endif
                """.replace("@", name).formatted(
                precision == Precision.SINGLE ? "!" : "",
                hasI ? "/* complex.h makes a macro of the member I. */\n#pragma push_macro(\"I\")\n#undef I\n\n" : "",
                description,
                members,
                hasI ? "\n#pragma pop_macro(\"I\")\n" : "",
                functions);
    }

    static String indented(String lines) {
        return lines.lines()
                .map(line -> line.isEmpty() ? "\n" : "    " + line + "\n")
                .collect(Collectors.joining());
    }

    private String signature(CFunctions.Entry entry) {
        return entry.result() + " " + name + "_" + entry.name() + "(" + entry.parameters() + ")";
    }

    private String code() {
        StringBuilder text = new StringBuilder(resource("arithmetic.c") + "\n"
                + (isLong() ? "#define LIEGEN_LONG\n" : "") + "#define LIEGEN_INTERNAL\n#include \"" + name + ".h\"\n");
        plan.layout.tables.forEach((table, identifier) -> text.append(table(table, identifier)));
        if (!plan.retune.isEmpty()) {
            String remembered = IntStream.range(0, parameters.size())
                    .mapToObj(k -> "self->tuned_for[" + k + "] = " + printer.slot(parameters.get(k)) + ";\n")
                    .collect(Collectors.joining());
            text.append(function("static void liegen_retune(" + name + " *self)", body(plan.retune) + remembered));
        }
        if (plan.routines.containsKey(Routine.REPLAY))
            text.append("\nstatic liegen_status liegen_replay(" + name + " *self);\n");
        plan.routines.forEach((routine, methods) -> {
            for (int k = 0; methods.size() > 1 && k < methods.size(); k++)
                text.append(function(
                        "LIEGEN_APART " + (routine.returnsStatus() ? "liegen_status " : "void ") + part(routine, k)
                                + "(" + name + " *self)",
                        body(List.of(methods.get(k))) + (routine.returnsStatus() ? "return LIEGEN_OK;" : "")));
            if (routine.returnsStatus())
                text.append(function(
                        "static liegen_status liegen_" + routine.name().toLowerCase(Locale.ROOT) + "(" + name
                                + " *self)",
                        whole(routine)));
        });
        entries().forEach(entry -> text.append(function(signature(entry), entry.body())));
        return text.toString();
    }

    private boolean isLong() {
        return plan.routines.values().stream().anyMatch(methods -> methods.size() > 1);
    }

    private static String part(Routine routine, int index) {
        return "liegen_" + routine.name().toLowerCase(Locale.ROOT) + "_" + (index + 1);
    }

    /** The statements of a routine, or the calls of its parts. */
    private String whole(Routine routine) {
        List<Method> methods = requireNonNull(plan.routines.get(routine));
        if (methods.size() == 1) return body(methods) + (routine.returnsStatus() ? "return LIEGEN_OK;" : "");
        String calls = IntStream.range(0, methods.size())
                .mapToObj(k -> (routine.returnsStatus()
                                ? printer.when("status == LIEGEN_OK", "status = " + part(routine, k) + "(self);")
                                : part(routine, k) + "(self);")
                        + "\n")
                .collect(Collectors.joining());
        return routine.returnsStatus() ? "liegen_status status = LIEGEN_OK;\n" + calls + "return status;" : calls;
    }

    private static String function(String signature, String body) {
        return "\n" + signature + " {\n"
                + indented((signature.contains("self") && !body.contains("self") ? "(void)self;\n" : "") + body)
                + "}\n";
    }

    private String body(List<Method> methods) {
        String text = printer.body(requireNonNull(Iterables.getOnlyElement(methods)));
        return (text.contains(CPrinter.SINE + "(") ? real + " liegen_cosine;\n" : "") + text;
    }

    private String table(Lookup table, String identifier) {
        String lines = Lists.partition(
                        Arrays.stream(table.data).mapToObj(printer::literal).toList(), 8)
                .stream()
                .map(line -> "    " + String.join(", ", line) + ",\n")
                .collect(Collectors.joining());
        return "\nstatic const " + real + " liegen_" + identifier + "[] = {\n" + lines + "};\nstatic const liegen_grid "
                + identifier + " = {" + table.rows + ", " + table.columns + ", " + (table.spline ? 1 : 0) + ", liegen_"
                + identifier + "};\n";
    }

    private List<CFunctions.Entry> entries() {
        return new CFunctions(plan, printer, parameters).all(this::body, this::whole);
    }
}
