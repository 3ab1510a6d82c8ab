"""Counts the primes below five million."""


def primes(limit: int) -> int:
    crossed = [0] * limit
    p, count = 2, 0
    while p < limit:
        if crossed[p] == 0:
            count += 1
            multiple = p * p
            while multiple < limit:
                crossed[multiple] = 1
                multiple += p
        p += 1
    return count


print(primes(5000000))
