const SSNS = 1_000_000_000;
/** Beyond this many, a bit for every possible SSN (125 MB) takes the place of a growing set. */
const MOST_LISTED = 1_000_000;

/** Counts distinct SSNs exactly, in bounded memory. */
export class SsnSet {
  size = 0;
  private readonly listed = new Set<number>();
  private bits: Uint8Array | undefined;

  add(ssn: number): void {
    if (this.bits) {
      if (setBit(this.bits, ssn)) this.size++;
      return;
    }
    this.size = this.listed.add(ssn).size;
    if (this.size > MOST_LISTED) {
      this.bits = new Uint8Array(SSNS / 8);
      for (const listed of this.listed) setBit(this.bits, listed);
      this.listed.clear();
    }
  }
}

/** Whether the bit was clear. */
function setBit(bits: Uint8Array, index: number): boolean {
  const byte = bits[index >> 3] ?? 0;
  const mask = 1 << (index & 7);
  bits[index >> 3] = byte | mask;
  return (byte & mask) === 0;
}
