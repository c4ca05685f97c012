/** Why one value cannot be read or written. The cause never quotes the value. */
export class Refusal {
  constructor(readonly cause: string) {}
}
