class Cart {
    static int total(int price, boolean member, String coupon) {
        if (member && coupon != null) {
            price -= 10;
        }
        if (price < 0) {
            price = 0;
        }
        return price;
    }

    public static void main(String[] tests) {
        System.out.println(total(50, true, "SPRING"));
        System.out.println(total(50, false, null));
    }
}
