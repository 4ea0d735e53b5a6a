/** With these, about one new key in 400 is mistaken for a known one when the filter is full. */
const BYTES_A_KEY = 2;
const PROBES = 4;

/** A Bloom filter. It may take a new key for one that was added, but never the other way round. */
export class KeyFilter {
  /** Whether it has been given every key that is in use. Until then it proves nothing. */
  is_complete = false;
  readonly #bits: Uint8Array;
  #room: number;

  constructor(capacity: number) {
    this.#bits = new Uint8Array(capacity * BYTES_A_KEY);
    this.#room = capacity;
  }

  get bytes(): number {
    return this.#bits.length;
  }

  get is_full(): boolean {
    return this.#room <= 0;
  }

  add(key: string): void {
    this.#room--;
    for (const bit of this.#bitsOf(key)) this.#bits[bit >>> 3] = this.#byteWith(bit) | (1 << (bit & 7));
  }

  provesNew(key: string): boolean {
    return (
      this.is_complete && this.#bitsOf(key).some((bit) => (this.#byteWith(bit) & (1 << (bit & 7))) === 0)
    );
  }

  #byteWith(bit: number): number {
    return this.#bits[bit >>> 3] as number;
  }

  /** Two hashes in the manner of FNV-1a give the first bit and the step to the next. Keys that collide only cost a lookup. */
  #bitsOf(key: string): number[] {
    let first = 0x811c9dc5;
    let step = 0;
    for (let index = 0; index < key.length; index++) {
      const code = key.charCodeAt(index);
      first = Math.imul(first ^ code, 0x01000193);
      step = Math.imul(step ^ code, 0x5bd1e995) ^ (step >>> 15);
    }
    const bits: number[] = [];
    for (let probe = 0; probe < PROBES; probe++) {
      bits.push(((first + probe * step) >>> 0) % (8 * this.#bits.length));
    }
    return bits;
  }
}
