      i = 0
      s = 0
loop: if i >= n goto done
      t = a[i]
      if t < 0 goto next
      s = s + t
next: i = i + 1
      goto loop
done: return s
