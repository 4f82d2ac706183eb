package asm;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Prints what javap and ASM say of each method in an archive, for tests/node/asm.test.mjs: its
 * name, a tab, and a JSON object. Every reference to an instruction or block is a pc.
 */
public final class Reference {
    private final Code code;
    private final AnalyzedFlow flow;
    private final Javap.Listing listing;
    private final SourceMap sourceMap;
    private final int size;

    public static void main(String[] arguments) throws IOException {
        try (PrintStream out = new PrintStream(
                 new BufferedOutputStream(System.out), false, StandardCharsets.UTF_8)) {
            ClassFiles.forEach(arguments[0], (entry, bytes) -> printClass(out, bytes));
        }
    }

    private static void printClass(PrintStream out, byte[] bytes) throws Exception {
        ClassNode owner = new ClassNode();
        new ClassReader(bytes).accept(owner, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        ClassNode withDebug = new ClassNode();
        new ClassReader(bytes).accept(withDebug, ClassReader.SKIP_CODE);
        SourceMap sourceMap = new SourceMap(withDebug.sourceDebug);
        Iterator<Javap.Listing> listings = Javap.disassemble(bytes).iterator();
        for (MethodNode method : owner.methods) {
            if (method.instructions.size() > 0) {
                String name = owner.name.replace('/', '.') + "." + method.name + method.desc;
                Reference reference = new Reference(owner.name, method, listings.next(), sourceMap);
                out.println(name + "\t" + reference.json());
            }
        }
    }

    private Reference(String owner, MethodNode method, Javap.Listing listing, SourceMap sourceMap)
        throws AnalyzerException {
        this.code = new Code(method);
        this.flow = new AnalyzedFlow(owner, code);
        this.listing = listing;
        this.sourceMap = sourceMap;
        this.size = listing.instructions().size();
        if (size != code.instructions.size()) {
            throw new IllegalStateException("javap and ASM disagree on " + method.name);
        }
    }

    private String json() {
        List<String> blocks = new ArrayList<>();
        List<Integer> bounds = new ArrayList<>(code.blockStarts());
        bounds.add(size);
        for (int block = 0; block + 1 < bounds.size(); block++) {
            blocks.add(block(bounds.get(block), bounds.get(block + 1) - 1));
        }
        List<String> rows = IntStream.range(0, size).mapToObj(this::instruction).toList();
        return "{\"code\":" + rows + ",\"blocks\":" + blocks + "}";
    }

    private String instruction(int at) {
        Integer target = code.instructions.get(at) instanceof JumpInsnNode jump
            ? pc(code.position(jump.label))
            : null;
        List<Integer> successors = flow.successors.get(at).stream().map(this::pc).toList();
        String mnemonic = listing.instructions().get(at).mnemonic();
        return "[" + pc(at) + "," + quoted(mnemonic) + "," + target + ","
            + sourceMap.linesOf(listing.linesAt(pc(at))) + "," + flow.reaches(at) + ","
            + successors + "]";
    }

    private String block(int first, int last) {
        return "{\"start\":" + pc(first) + ",\"last\":" + pc(last)
            + ",\"catch\":" + code.startsHandler(first)
            + ",\"normal\":" + edges(code.normalEdges(last))
            + ",\"exceptions\":" + edges(code.exceptionEdges(first)) + "}";
    }

    /** Dead code may run off the end, which is no edge. */
    private List<String> edges(List<Code.Edge> edges) {
        return edges.stream()
            .filter(edge -> edge.to() < size)
            .map(edge -> "[" + quoted(edge.kind()) + "," + pc(edge.to()) + ","
                + quoted(edge.detail()) + "]")
            .toList();
    }

    private int pc(int at) {
        return listing.instructions().get(at).pc();
    }

    private static String quoted(String name) {
        return name == null ? "null" : '"' + name + '"';
    }
}
