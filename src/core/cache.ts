// A least-recently-used cache, for results that are costly to compute.

/** Remembers results up to a total size, and forgets the least recently used first. */
export class Cache<T> {
  private readonly entries = new Map<string | number, { value: T; size: number }>();
  private used = 0;

  constructor(
    private readonly capacity: number,
    private readonly sizeOf: (value: T) => number = () => 1,
  ) {}

  get(key: string | number, compute: () => T): T {
    let entry = this.entries.get(key);
    if (entry) {
      this.entries.delete(key);
    } else {
      const value = compute();
      entry = { value, size: this.sizeOf(value) };
      if (entry.size > this.capacity) return value;
      this.used += entry.size;
    }
    this.entries.set(key, entry);
    if (this.used > this.capacity) this.evict();
    return entry.value;
  }

  private evict(): void {
    for (const [key, { size }] of this.entries) {
      if (this.used <= this.capacity) return;
      this.entries.delete(key);
      this.used -= size;
    }
  }
}
