"""Sorts 400,000 pseudo-random numbers by quicksort."""


def sort(a: list[int], low: int, high: int) -> None:
    if low >= high:
        return
    i, j, pivot = low, high, a[(low + high) // 2]
    while i <= j:
        while a[i] < pivot:
            i += 1
        while a[j] > pivot:
            j -= 1
        if i <= j:
            a[i], a[j] = a[j], a[i]
            i += 1
            j -= 1
    sort(a, low, j)
    sort(a, i, high)


def main() -> None:
    a = [0] * 400000
    i, seed = 0, 1
    while i < 400000:
        seed = seed * 16807 % 1000003
        a[i] = seed
        i += 1
    sort(a, 0, 399999)
    print(a[0], a[200000], a[399999])


main()
