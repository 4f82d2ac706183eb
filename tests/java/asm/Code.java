package asm;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.*;

/**
 * One method's blocks and edges by the plainest reading of jcfg-graphs(7). Instructions are known
 * by their position among the real ones; ASM's list also holds labels.
 */
final class Code {
    /** `detail` is a case's value, or the type that an exception edge catches. */
    record Edge(String kind, int to, String detail) {}

    final MethodNode method;
    final List<AbstractInsnNode> instructions = new ArrayList<>();
    private final int[] positions;

    Code(MethodNode method) {
        this.method = method;
        positions = new int[method.instructions.size()];
        int index = 0;
        for (AbstractInsnNode node : method.instructions) {
            positions[index++] = instructions.size();
            if (node.getOpcode() >= 0) {
                instructions.add(node);
            }
        }
    }

    /** The position of this instruction, or of the first one after this label. */
    int position(AbstractInsnNode node) {
        return positions[method.instructions.indexOf(node)];
    }

    SortedSet<Integer> blockStarts() {
        SortedSet<Integer> starts = new TreeSet<>(Set.of(0));
        for (int at = 0; at < instructions.size(); at++) {
            List<Edge> edges = normalEdges(at);
            if (!edges.equals(List.of(new Edge("next", at + 1, null)))) {
                starts.add(at + 1);
                edges.forEach(edge -> starts.add(edge.to));
            }
        }
        for (TryCatchBlockNode entry : method.tryCatchBlocks) {
            List.of(entry.start, entry.end, entry.handler).forEach(at -> starts.add(position(at)));
        }
        return starts.headSet(instructions.size());
    }

    List<Edge> normalEdges(int at) {
        AbstractInsnNode node = instructions.get(at);
        int opcode = node.getOpcode();
        Edge next = new Edge("next", at + 1, null);
        if (node instanceof JumpInsnNode jump) {
            return switch (opcode) {
                case Opcodes.GOTO -> List.of(edge("goto", jump.label, null));
                case Opcodes.JSR -> List.of(next, edge("jsr", jump.label, null));
                default -> List.of(new Edge("false", at + 1, null), edge("true", jump.label, null));
            };
        }
        if (node instanceof LookupSwitchInsnNode lookup) {
            return switchEdges(lookup.keys::get, lookup.labels, lookup.dflt);
        }
        if (node instanceof TableSwitchInsnNode table) {
            return switchEdges(row -> table.min + row, table.labels, table.dflt);
        }
        boolean returns = opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
        boolean ends = returns || opcode == Opcodes.ATHROW || opcode == Opcodes.RET;
        return ends ? List.of() : List.of(next);
    }

    /** The entries that cover an instruction, less those that an earlier one makes useless. */
    List<TryCatchBlockNode> handlers(int at) {
        List<TryCatchBlockNode> handlers = new ArrayList<>();
        Set<String> caught = new HashSet<>();
        for (TryCatchBlockNode entry : method.tryCatchBlocks) {
            boolean covers = position(entry.start) <= at && at < position(entry.end);
            boolean allCaught = caught.contains(null) || caught.contains("java/lang/Throwable");
            if (covers && !allCaught && caught.add(entry.type)) {
                handlers.add(entry);
            }
        }
        return handlers;
    }

    List<Edge> exceptionEdges(int at) {
        return handlers(at).stream()
            .map(entry -> edge("exception", entry.handler, entry.type))
            .toList();
    }

    boolean startsHandler(int at) {
        return method.tryCatchBlocks.stream().anyMatch(entry -> position(entry.handler) == at);
    }

    private List<Edge> switchEdges(IntUnaryOperator key, List<LabelNode> rows, LabelNode other) {
        List<Edge> edges = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            edges.add(edge("case", rows.get(row), String.valueOf(key.applyAsInt(row))));
        }
        edges.add(edge("default", other, null));
        return edges;
    }

    private Edge edge(String kind, LabelNode to, String detail) {
        return new Edge(kind, position(to), detail == null ? null : detail.replace('/', '.'));
    }
}
