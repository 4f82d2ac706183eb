import java.io.File;
import java.io.IOException;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.tools.ExecFileLoader;

/** Usage: JacocoAnalyzer JAR EXEC. Prints the number of missed branches, and writes no report. */
public final class JacocoAnalyzer {
    public static void main(String[] arguments) throws IOException {
        ExecFileLoader loader = new ExecFileLoader();
        loader.load(new File(arguments[1]));
        CoverageBuilder builder = new CoverageBuilder();
        new Analyzer(loader.getExecutionDataStore(), builder).analyzeAll(new File(arguments[0]));
        System.out.println(builder.getBundle("").getBranchCounter().getMissedCount());
    }
}
