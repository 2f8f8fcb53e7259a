package dev.liegen.internal.reference;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.spec.EquationsSpec;
import dev.liegen.internal.spec.Formula;
import dev.liegen.internal.spec.Name;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.RobotSpec;
import dev.liegen.internal.spec.Syntax;
import dev.liegen.internal.spec.Table;
import dev.liegen.internal.spec.TableData;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of a file's names at one point, each computed when it is first needed. */
final class Scope {
    private static final Pattern PARTIAL = Pattern.compile("(.+)_d(x*)(y*)");

    final Names names;
    final Arithmetic arithmetic;

    private final Function<String, Real> point;
    private final IdentityHashMap<Syntax, Value> constants;
    private final Map<String, Real> variables = new HashMap<>();
    /** By name, and for the argument of a function by its term. */
    private final Map<Object, Value> known = new HashMap<>();

    private final Map<Field, Flow> flows = new HashMap<>();
    private @Nullable Scope inner;
    private @Nullable List<Real> accelerations;
    private @Nullable RigidBodies bodies;
    private @Nullable RigidBodies links;
    private @Nullable List<Real> jointAccelerations;

    Scope(Names names, Arithmetic arithmetic, Function<String, Real> point) {
        this.names = names;
        this.arithmetic = arithmetic;
        this.point = point;
        constants = arithmetic.constants.computeIfAbsent(names, absent -> new IdentityHashMap<>());
    }

    /** The same point with other values for some variables. */
    Scope with(List<String> changed, List<Real> values) {
        return new Scope(
                names, arithmetic, name -> changed.contains(name) ? values.get(changed.indexOf(name)) : variable(name));
    }

    /** Of an outer loop: its model, at the point that it provides. */
    Scope inner() {
        if (inner == null)
            inner = new Scope(
                    requireNonNull(names.inner),
                    arithmetic,
                    name -> names.provided.containsKey(name) ? number(names.provided.get(name)) : variable(name));
        return inner;
    }

    Flow along(Field field) {
        return flows.computeIfAbsent(field, absent -> new Flow(this, field));
    }

    /** An object of its own, by which {@link #variableOf} knows it again. */
    Real variable(String name) {
        arithmetic.reads++;
        Real value = variables.get(name);
        if (value == null) {
            value = (arithmetic.watched ? point.apply(name) : arithmetic.watching(true, () -> point.apply(name)))
                    .dependingOn(Real.Depends.ON_PARAMETERS);
            variables.put(name, value);
        }
        return value;
    }

    private String variableOf(Real value) {
        return variables.keySet().stream()
                .filter(name -> value.equals(variables.get(name)))
                .findFirst()
                .orElseThrow(() -> new Unsupported("the reference differentiates only by a plain name"));
    }

    /** In time. What has no rate is held. */
    Real rate(String variable) {
        if (variable.equals("t")) return arithmetic.constant(1);
        if (names.inner != null) return inner().rate(variable);
        if (names.rates.containsKey(variable))
            return remembered(variable + "'", Term.of(names.rates.get(variable)))
                    .only();
        RobotSpec robot = names.equations.robot().orElse(null);
        if (robot != null && variable.matches("[qv]_.*")) {
            int joint = Name.texts(robot.names(variable.substring(0, 1))).indexOf(variable);
            if (joint >= 0 && variable.startsWith("q")) return variable("v" + variable.substring(1));
            if (joint >= 0) {
                if (jointAccelerations == null) jointAccelerations = bodies().accelerations(this);
                return jointAccelerations.get(joint);
            }
        }
        EquationsSpec.MechanicsSpec mechanics = names.equations.mechanics().orElse(null);
        if (mechanics == null) return arithmetic.zero;
        int velocity = Name.texts(mechanics.coordinates().values()).indexOf(variable);
        if (velocity < 0)
            return mechanics
                    .coordinates()
                    .get(variable)
                    .map(rate -> variable(rate.text()))
                    .orElse(arithmetic.zero);
        if (accelerations == null) accelerations = new Lagrange(mechanics).accelerations(this);
        return accelerations.get(velocity);
    }

    private RigidBodies bodies() {
        if (names.inner != null) return inner().bodies();
        RobotSpec robot = names.equations.robot().orElseThrow();
        List<Real> state = Stream.of(Name.texts(robot.names("q")), Name.texts(robot.names("v")), names.tunables)
                .flatMap(Collection::stream)
                .map(this::variable)
                .toList();
        if (bodies == null)
            bodies = state.stream().anyMatch(value -> value.tag > 0)
                    ? new RigidBodies(robot, this)
                    : arithmetic.robots.computeIfAbsent(
                            List.of(
                                    System.identityHashCode(robot),
                                    state.stream().map(value -> value.value).toList()),
                            absent -> new RigidBodies(robot, this));
        return bodies;
    }

    /** For a place, which must not ask for the speeds: their series would need the accelerations. */
    private RigidBodies links() {
        if (names.inner != null) return inner().links();
        if (links == null) links = new RigidBodies(names.equations.robot().orElseThrow(), this);
        return links;
    }

    private Value ofRobot(String name, RobotSpec robot) {
        arithmetic.reads++;
        if (name.equals(RobotSpec.MASS_MATRIX)) return Value.matrix(bodies().mass());
        List<String> zeroed = Stream.concat(
                        names.acting.stream(),
                        name.equals(RobotSpec.GRAVITY) ? Name.texts(robot.names("v")).stream() : Stream.of())
                .toList();
        Scope idle = with(zeroed, Collections.nCopies(zeroed.size(), arithmetic.zero));
        return Value.vector(idle.bodies().bias(idle));
    }

    Real number(Formula formula) {
        return number(formula.syntax());
    }

    Real number(Syntax syntax) {
        return value(Term.of(syntax)).only();
    }

    Value value(Formula formula) {
        return value(Term.of(formula.syntax()));
    }

    private Value remembered(Object key, Term term) {
        Value value = known.get(key);
        if (value != null) {
            arithmetic.reads++;
            return value;
        }
        value = value(term);
        if (arithmetic.watched && !constants.containsKey(term.syntax)) known.put(key, value);
        return value;
    }

    Value value(Term term) {
        arithmetic.spend(1);
        Value value = constants.get(term.syntax);
        if (value != null) return value;
        long reads = arithmetic.reads;
        value = compute(term);
        if (arithmetic.reads == reads && (term.arguments.isEmpty() || term.syntax.kind() == Syntax.Kind.NUMBER))
            constants.put(term.syntax, value);
        return value;
    }

    private Value compute(Term term) {
        Syntax syntax = term.syntax;
        return switch (syntax.kind()) {
            case NUMBER -> Value.of(new Real(arithmetic, Fraction.of(new BigDecimal(syntax.text()))));
            case NAME ->
                term.arguments.containsKey(syntax.text())
                        ? remembered(term.arguments.get(syntax.text()), term.arguments.get(syntax.text()))
                        : get(syntax.text());
            case SUM -> values(term).stream().reduce(Value::plus).orElseThrow();
            case LIST -> Operators.list(values(term));
            case INDEX -> Operators.index(values(term));
            case FUNCTION -> term.body(names).map(this::value).orElseGet(() -> call(term));
            default -> operator(term);
        };
    }

    private List<Value> values(Term term) {
        return Matrices.list(term.syntax.arguments().size(), k -> value(term.part(k)));
    }

    Value get(String name) {
        if (names.variables.contains(name)) return Value.of(variable(name));
        if (names.formulas.containsKey(name)) return remembered(name, Term.of(names.formulas.get(name)));
        if (names.inner != null) return inner().get(name);
        if (Set.of(RobotSpec.MASS_MATRIX, RobotSpec.BIAS, RobotSpec.GRAVITY).contains(name))
            return ofRobot(name, names.equations.robot().orElseThrow());
        return Value.of(arithmetic.constant(name.equals("pi") ? Math.PI : Math.PI / 180));
    }

    /** The second side of 'and' and 'or' counts only where the first leaves the answer open. */
    private Value operator(Term term) {
        String sign = term.syntax.text();
        if (!sign.equals("and") && !sign.equals("or")) return Operators.operator(sign, values(term));
        Value first = value(term.part(0));
        return first.only().value == (sign.equals("and") ? 1 : 0) ? value(term.part(1)) : first;
    }

    private Value call(Term term) {
        String name = term.syntax.text();
        // A robot keeps what it has read.
        if (name.equals("rotation") || name.equals("position")) arithmetic.reads++;
        if (names.equations.tables().has(name)) return lookUp(name, values(term), 0, 0);
        Matcher partial = PARTIAL.matcher(name);
        if (name.contains("_d") && partial.matches())
            return lookUp(
                    partial.group(1),
                    values(term),
                    partial.group(2).length(),
                    partial.group(3).length());
        return switch (name) {
            case "if" -> choose(term);
            case "rotation" ->
                Value.matrix(links().rotation(term.syntax.argument(0).text()));
            case "position" ->
                Value.vector(links().position(
                                term.syntax.argument(0).text(),
                                term.parts().size() > 1
                                        ? value(term.part(1)).entries()
                                        : Collections.nCopies(3, arithmetic.zero)));
            case "ddt" -> slopes(term.part(0), new Field.Motion());
            case "diff" ->
                slopes(
                        term.part(0),
                        new Field.Axis(variableOf(value(term.part(1)).only())));
            case "jacobian" ->
                Value.matrix(Matrices.transposed(value(term.part(1)).entries().stream()
                        .map(by -> slopes(term.part(0), new Field.Axis(variableOf(by)))
                                .entries())
                        .toList()));
            default -> Operators.function(name, values(term));
        };
    }

    private Value choose(Term term) {
        Real test = value(term.part(0)).only();
        Value chosen = value(term.part(test.value == 0 ? 2 : 1));
        if (Double.isNaN(test.value)) return chosen.map(Real::undefined);
        return test.depends == Real.Depends.ON_PARAMETERS
                ? chosen
                : chosen.map(entry -> entry.dependingOn(test.depends));
    }

    private Value slopes(Term term, Field field) {
        Value here = value(term);
        List<Real> slopes = along(field).derivatives(moved -> moved.value(term).entries(), 1);
        return here.with(Matrices.list(
                slopes.size(), k -> slopes.get(k).dependingOn(here.entries().get(k).depends)));
    }

    private Value lookUp(String name, List<Value> args, int byX, int byY) {
        if (!names.tables.containsKey(name)) {
            EquationsSpec.TableSpec spec = names.equations.tables().get(name).orElseThrow();
            // The table outlives this run, so its entries take no noise.
            Arithmetic plain = Arithmetic.plain();
            Scope fixed = new Scope(names, plain, parameter -> plain.constant(variable(parameter).value));
            names.tables.put(
                    name, new Interpolation(spec.data().orElseGet(() -> fixed.written(spec.inline())), spec.spline()));
        }
        return Value.of(requireNonNull(names.tables.get(name))
                .at(args.get(0).only(), args.get(args.size() - 1).only(), byX, byY));
    }

    private TableData written(Table<Formula> table) {
        Function<String, List<Real>> entries =
                key -> table.get(key).map(formula -> value(formula).entries()).orElse(List.of());
        Function<String, List<TableData.BreakPoint>> points = key -> entries.apply(key).stream()
                .map(point -> new TableData.BreakPoint(point.value, table.place()))
                .toList();
        return TableData.of(
                        "",
                        points.apply("x"),
                        points.apply("y"),
                        entries.apply("values").stream()
                                .mapToDouble(entry -> entry.value)
                                .toArray(),
                        new Problems())
                .orElseThrow(() -> new Unsupported("the break points of a table are too close for the reference"));
    }
}
