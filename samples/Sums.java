public class Sums {
    static int total(String[] words) {
        int sum = 0;
        for (int i = 0; i < words.length; i++) {
            if (words[i] == null) continue;
            try {
                sum += Integer.parseInt(words[i]);
            } catch (NumberFormatException e) {
                sum -= 1;
            }
        }
        return sum;
    }

    public static void main(String[] args) {
        System.out.println(total(args));
    }
}
