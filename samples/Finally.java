import java.io.IOException;
import java.io.Reader;

class Finally {
    static int first(Reader in) throws IOException {
        int c;
        try {
            c = in.read();
        } catch (IOException e) {
            c = -1;
        } finally {
            in.close();
        }
        return c;
    }
}
