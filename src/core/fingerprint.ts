// A short hash of a calculation's inputs, which keys caches and shows whether a run had the same inputs.

/** MurmurHash3's finaliser: a bijection in which each input bit affects every output bit. */
export function mix(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Two independent lanes of 32 bits. It tells inputs apart; it is no proof against forgery. */
class Hash {
  private readonly lanes = Int32Array.of(1, 2);

  add(value: unknown): this {
    if (value instanceof Float64Array || value instanceof Int32Array) {
      this.addWords(new Int32Array(value.buffer, value.byteOffset, value.byteLength / 4));
    } else if (Array.isArray(value)) {
      for (const element of value) this.add(element);
      this.addWord(value.length);
    } else if (typeof value === "object" && value !== null) {
      const entries = Object.entries(value).filter(([, member]) => member !== undefined);
      this.add(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
    } else {
      const text = String(value);
      for (let i = 0; i < text.length; i++) this.addWord(text.charCodeAt(i));
      this.addWord(~text.length);
    }
    return this;
  }

  hex(): string {
    return Array.from(this.lanes, (lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
  }

  private addWords(words: Int32Array): void {
    for (let i = 0; i < words.length; i++) this.addWord(words[i]);
    this.addWord(words.length);
  }

  private addWord(word: number): void {
    const { lanes } = this;
    lanes[0] = mix(lanes[0] ^ word) + 0x9e3779b9;
    lanes[1] = mix(lanes[1] + Math.imul(word, 0x2c1b3c6d)) + 0x7f4a7c15;
  }
}

/** Sixteen hexadecimal digits that change with any number or name in plain data, but not with the order of its keys. */
export function fingerprint(inputs: unknown): string {
  return new Hash().add(inputs).hex();
}
