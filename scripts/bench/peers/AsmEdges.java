import asm.ClassFiles;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.*;

/**
 * Finds the edges of every method in an archive as ASM's manual recommends, and only counts them.
 * Prints the number of methods, then of edges.
 */
public final class AsmEdges extends Analyzer<BasicValue> {
    private static long methods;
    private static long edges;

    public static void main(String[] arguments) throws Exception {
        ClassFiles.forEach(arguments[0], (entry, bytes) -> {
            ClassNode owner = new ClassNode();
            new ClassReader(bytes).accept(owner, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            for (MethodNode method : owner.methods) {
                if (method.instructions.size() > 0) {
                    new AsmEdges().analyze(owner.name, method);
                    methods++;
                }
            }
        });
        System.out.println(methods + " " + edges);
    }

    private AsmEdges() {
        super(new BasicInterpreter());
    }

    @Override
    protected void newControlFlowEdge(int from, int to) {
        edges++;
    }

    @Override
    protected boolean newControlFlowExceptionEdge(int from, int to) {
        edges++;
        return true;
    }
}
