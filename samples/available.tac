      x = a + b
      y = a * b
loop: if y <= a + b goto done
      a = a + 1
      x = a + b
      goto loop
done: return x
