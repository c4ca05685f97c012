import type { DeliveryOutput, Staging } from '../delivery/delivery.js';
import type { Output } from '../layout/decoding.js';
import type { Delivery } from '../ledger/tables.js';
import { endsWithin } from '../system/waiting.js';
import type { Taker } from './payload-pass.js';

/** A destination that takes longer to open is left to its own job, so that it delays no other. */
const OPEN_MS = 3000;

/** One delivery in a pass that feeds several. Its failure ends it alone, and the pass goes on. */
export class Branch implements Taker {
  readonly output: Output | undefined;
  readonly copy: ((bytes: Uint8Array) => Promise<void>) | undefined;
  /** Set by `seal`, unless the branch has failed. */
  outputs: DeliveryOutput[] | undefined;

  private constructor(
    readonly row: Delivery,
    private readonly staging: Staging | undefined,
    public failure?: { readonly cause: unknown },
  ) {
    const output = staging?.output;
    this.output = output && {
      ...output,
      write: (...rows) => this.guard(() => output.write(...rows)),
    };
    this.copy = staging?.copy && ((bytes) => this.guard(() => staging.copy!(bytes)));
  }

  /** Undefined where the destination is slow to answer. */
  static async open(row: Delivery, opening: Promise<Staging>): Promise<Branch | undefined> {
    const branch = opening.then(
      (staging) => new Branch(row, staging),
      (cause: unknown) => new Branch(row, undefined, { cause }),
    );
    if (await endsWithin(branch, OPEN_MS)) return branch;
    void branch.then((late) => late.discard());
    return undefined;
  }

  seal(): Promise<void> {
    return this.guard(async () => void (this.outputs = await this.staging?.seal()));
  }

  async discard(): Promise<void> {
    await this.staging?.discard();
  }

  private async guard(work: () => Promise<void>): Promise<void> {
    if (this.failure) return;
    try {
      await work();
    } catch (cause) {
      this.failure ??= { cause };
      await this.discard();
    }
  }
}
