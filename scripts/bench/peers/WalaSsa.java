import com.ibm.wala.classLoader.IClass;
import com.ibm.wala.classLoader.IMethod;
import com.ibm.wala.ipa.callgraph.AnalysisScope;
import com.ibm.wala.ipa.callgraph.impl.Everywhere;
import com.ibm.wala.ipa.cha.ClassHierarchyFactory;
import com.ibm.wala.ssa.DefaultIRFactory;
import com.ibm.wala.ssa.SSAOptions;
import java.util.jar.JarFile;

/**
 * Builds the IR, which is in pruned SSA form, of every method in the first jar; the second is the
 * Java runtime. Prints the number of methods.
 */
public final class WalaSsa {
    public static void main(String[] arguments) throws Exception {
        AnalysisScope scope = AnalysisScope.createJavaAnalysisScope();
        scope.addToScope(scope.getApplicationLoader(), new JarFile(arguments[0], false));
        scope.addToScope(scope.getPrimordialLoader(), new JarFile(arguments[1], false));
        DefaultIRFactory factory = new DefaultIRFactory();
        int methods = 0;
        for (IClass owner : ClassHierarchyFactory.makeWithRoot(scope)) {
            if (!scope.isApplicationLoader(owner.getClassLoader())) {
                continue;
            }
            for (IMethod method : owner.getDeclaredMethods()) {
                if (!method.isAbstract() && !method.isNative()) {
                    factory.makeIR(method, Everywhere.EVERYWHERE, SSAOptions.defaultOptions());
                    methods++;
                }
            }
        }
        System.out.println(methods);
    }
}
