# Counts the primes up to n, by trial division.
 (1) read n
 (2) count = 0
 (3) i = 2
 (4) if i > n goto (14)
 (5) d = 2
 (6) if d == i goto (11)
 (7) t1 = i % d
 (8) if t1 == 0 goto (12)
 (9) d = d + 1
(10) goto (6)
(11) count = count + 1
(12) i = i + 1
(13) goto (4)
(14) print count
