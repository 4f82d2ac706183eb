import com.ibm.wala.cfg.ShrikeCFG;
import com.ibm.wala.classLoader.IClass;
import com.ibm.wala.classLoader.IMethod;
import com.ibm.wala.classLoader.ShrikeCTMethod;
import com.ibm.wala.ipa.callgraph.AnalysisScope;
import com.ibm.wala.ipa.cha.ClassHierarchyFactory;
import com.ibm.wala.util.graph.dominators.Dominators;
import java.util.jar.JarFile;

/**
 * Builds the CFG and the dominators of every method in the first jar; the second is the Java
 * runtime, without which WALA builds no CFG. Prints the number of methods.
 */
public final class WalaDominators {
    public static void main(String[] arguments) throws Exception {
        AnalysisScope scope = AnalysisScope.createJavaAnalysisScope();
        scope.addToScope(scope.getApplicationLoader(), new JarFile(arguments[0], false));
        scope.addToScope(scope.getPrimordialLoader(), new JarFile(arguments[1], false));
        int methods = 0;
        for (IClass owner : ClassHierarchyFactory.makeWithRoot(scope)) {
            if (!scope.isApplicationLoader(owner.getClassLoader())) {
                continue;
            }
            for (IMethod method : owner.getDeclaredMethods()) {
                if (!method.isAbstract() && !method.isNative()) {
                    ShrikeCFG graph = ShrikeCFG.make((ShrikeCTMethod) method);
                    Dominators.make(graph, graph.entry());
                    methods++;
                }
            }
        }
        System.out.println(methods);
    }
}
