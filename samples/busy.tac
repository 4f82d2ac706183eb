      if a <= b goto less
      x = b - a
      y = a * b
      goto done
less: y = b - a
      a = 0
      x = a * b
done: return x + y
