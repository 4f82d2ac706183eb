      k = 4
      if p > 0 goto two
      x = 1
      y = k - 1
      goto join
two:  x = 2
      y = 3
join: if y < k goto done
      print x
done: return x + y
