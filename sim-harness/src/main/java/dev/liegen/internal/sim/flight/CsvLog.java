package dev.liegen.internal.sim.flight;

import dev.liegen.internal.sim.scenario.Clock;
import dev.liegen.internal.sim.scenario.Observables;
import dev.liegen.internal.spec.Words;
import dev.liegen.runtime.Role;
import dev.liegen.runtime.internal.Slots;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;

/** Streams the rows of one flight. A name that repeats gets a '_'. */
final class CsvLog {
    private record Column(Slots source, int slot) {}

    private final Writer out;
    private final long every;
    private final Clock clock;
    private final Set<String> header = new LinkedHashSet<>(List.of("t"));
    private final List<Column> columns = new ArrayList<>();
    private final List<Column> estimates = new ArrayList<>();
    private final List<Column> plotted = new ArrayList<>();
    private final List<Column> readings = new ArrayList<>();
    private String held = "";
    private String read = "";

    /** {@code filtered} names what is known only at the end of a sample, and {@code probes} has the monitor's columns. */
    CsvLog(
            Writer out,
            long every,
            Clock clock,
            Slots plant,
            Slots controller,
            Set<String> filtered,
            Map<String, Integer> probes,
            Slots monitor) {
        this.out = out;
        this.every = every;
        this.clock = clock;
        add(columns, plant, Role.STATE);
        add(columns, controller, Role.OUTPUT);
        add(columns, controller, Role.COMMAND);
        controller.names(Role.ESTIMATE).stream()
                .filter(filtered::contains)
                .forEach(name -> add(columns, controller, Role.ESTIMATE, name));
        controller.names(Role.ESTIMATE).stream()
                .filter(name -> !filtered.contains(name))
                .forEach(name -> add(estimates, controller, Role.ESTIMATE, name));
        controller.names(Role.MEMORY).stream()
                .filter(name -> !filtered.contains(name))
                .forEach(name -> add(estimates, controller, Role.MEMORY, name));
        controller.names(Role.MEMORY).stream()
                .filter(filtered::contains)
                .forEach(name -> add(plotted, controller, Role.MEMORY, name));
        probes.forEach((name, probe) -> {
            // A spreadsheet would take a title that starts with a sign for a formula.
            if (header.add(name.matches("[-+=@].*") ? "(" + name + ")" : name)) plotted.add(new Column(monitor, probe));
        });
        for (String name : controller.names(Role.MEASUREMENT))
            if (header.add(Observables.MEASURED + name))
                readings.add(new Column(controller, controller.slot(Role.MEASUREMENT, name)));
    }

    private void add(List<Column> group, Slots source, Role role) {
        source.names(role).forEach(name -> add(group, source, role, name));
    }

    private void add(List<Column> group, Slots source, Role role, String name) {
        String title = name;
        while (!header.add(title)) title += "_";
        group.add(new Column(source, source.slot(role, name)));
    }

    private static String cells(List<Column> group) {
        StringBuilder text = new StringBuilder();
        for (Column column : group)
            text.append(',')
                    .append(com.fasterxml.jackson.core.io.NumberOutput.toString(
                            column.source().get(column.slot()), true));
        return text.toString();
    }

    void holdEstimates(long sample) {
        if (sample % every != 0) return;
        held = cells(estimates);
        read = cells(readings);
    }

    void row(long sample) {
        if (sample % every != 0) return;
        try {
            if (sample == 0) out.write(CSVFormat.DEFAULT.format(header.toArray()) + "\n");
            out.write(Words.exact(clock.time(sample)) + cells(columns) + held + cells(plotted) + read + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
