package org.pleat.generator.tree;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.kernel.Roots;

/** Runs a program on one lane, as the reference for what the printers write. It belongs to one thread. */
public final class Interpreter {
    private final Program program;
    private final Map<String, double[]> arrays = new HashMap<>();

    /** @param arguments the caller's own arrays, by name */
    public Interpreter(Program program, Map<String, double[]> arguments) {
        this.program = program;
        program.sizes().forEach((array, size) -> arrays.put(array.name(), new double[size]));
        program.tables().forEach((array, content) -> arrays.put(array.name(), content));
        arrays.putAll(arguments);
    }

    public void run(String dispatch, Enum<?> selected, int... arguments) {
        for (Program.Dispatch way : program.dispatches()) {
            Procedure procedure = way.cases().get(selected);
            if (way.name().equals(dispatch) && procedure != null) {
                new Frame().call(procedure, arguments);
            }
        }
    }

    /** The variables of one call. Conditions are 1 or 0. */
    private final class Frame {
        private final Map<String, Integer> counters = new HashMap<>();
        private final Map<String, Double> locals = new HashMap<>();

        void call(Procedure procedure, int... arguments) {
            for (int i = 0; i < arguments.length; i++) {
                counters.put(procedure.parameters().get(i), arguments[i]);
            }
            procedure.body().forEach(this::execute);
        }

        private void execute(Instruction instruction) {
            if (instruction instanceof Instruction.Declare declare) {
                store(declare.local(), value(declare.value()));
            } else if (instruction instanceof Instruction.LookUp lookUp) {
                counters.put(lookUp.counter(), (int) value(lookUp.entry()));
            } else if (instruction instanceof Instruction.Assign assign) {
                double value = value(assign.value());
                store(assign.place(), assign.adds() ? value(assign.place()) + value : value);
            } else if (instruction instanceof Instruction.Loop loop) {
                for (int i = 0; i < loop.count(); i++) {
                    counters.put(loop.counter(), i);
                    loop.body().forEach(this::execute);
                }
            } else if (instruction instanceof Instruction.Invoke invoke) {
                new Frame()
                        .call(
                                invoke.procedure(),
                                invoke.arguments().stream()
                                        .mapToInt(this::index)
                                        .toArray());
            }
        }

        private void store(Value.Place place, double value) {
            if (place instanceof Value.Entry entry) {
                array(entry.array())[index(entry.index())] = value;
            } else {
                locals.put(((Value.Local) place).name(), value);
            }
        }

        private int index(Index index) {
            int sum = index.offset();
            for (Index.Summand summand : index.summands()) {
                sum += summand.factor() * requireNonNull(counters.get(summand.counter()));
            }
            return sum;
        }

        private double value(Value value) {
            if (value instanceof Value.Literal literal) {
                return literal.number();
            } else if (value instanceof Value.Local local) {
                return requireNonNull(locals.get(local.name()));
            } else if (value instanceof Value.Entry entry) {
                return array(entry.array())[index(entry.index())];
            }
            List<Value> operands = value.operands();
            double a = value(operands.get(0));
            double b = operands.size() > 1 ? value(operands.get(1)) : 0;
            if (value instanceof Value.Binary binary) {
                return apply(binary.operator(), a, b);
            } else if (value instanceof Value.Select select) {
                return a != 0 ? b : value(select.otherwise());
            } else if (value instanceof Value.Abs) {
                return Math.abs(a);
            } else if (value instanceof Value.Call call) {
                return Evaluator.function(call.function(), a, b);
            } else if (value instanceof Value.Root root) {
                return Roots.find(() -> new Frame().call(root.equation()), array(root.slots()), a, b);
            }
            return value instanceof Value.Not ? 1 - a : -a;
        }
    }

    private double[] array(Array array) {
        return requireNonNull(arrays.get(array.name()));
    }

    private static double apply(Value.Operator operator, double a, double b) {
        return switch (operator) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY, AND -> a * b;
            case DIVIDE -> a / b;
            case LESS -> a < b ? 1 : 0;
            case LESS_OR_EQUAL -> a <= b ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case OR -> Math.max(a, b);
        };
    }
}
