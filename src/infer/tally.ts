/** Counts how often each value is seen. */
export class Tally<T> {
  total = 0;
  private readonly counts = new Map<T, number>();

  add(value: T, times = 1): void {
    this.total += times;
    this.counts.set(value, this.count(value) + times);
  }

  addAll(other: Tally<T>): void {
    for (const [value, count] of other.counts) this.add(value, count);
  }

  count(value: T): number {
    return this.counts.get(value) ?? 0;
  }

  /** This value's share of the total, from 0 to 1. */
  share(value: T): number {
    return this.count(value) / (this.total || 1);
  }

  /** How often a value that passes the test was seen. */
  countWhere(test: (value: T) => boolean): number {
    let sum = 0;
    for (const [value, count] of this.counts) if (test(value)) sum += count;
    return sum;
  }

  /** The values that were seen most often, all of them if there is a tie. */
  get mostFrequent(): T[] {
    let most = 0;
    for (const count of this.counts.values()) most = Math.max(most, count);
    return [...this.counts.keys()].filter((value) => this.count(value) === most);
  }

  get commonest(): T | undefined {
    return this.mostFrequent[0];
  }
}
