import { setImmediate } from 'node:timers/promises';
import type { DecodeOptions, Output, Report } from '../decoding.js';
import type { Finding } from '../findings.js';
import type { Rules, Syntax } from '../format.js';
import type { Layout } from '../layout.js';
import type { RuleRecord } from '../rule-record.js';
import { BlockDecoder, type BlockResult } from './block-decoder.js';
import type { BlockRecords } from './block-records.js';
import { type BufferPool, outputPool } from './block.js';
import { Cells, inBlocks } from './cells.js';
import { type Gatherer, LineDecoding } from './decode-lines.js';
import { PayloadChecker } from './payload-checker.js';
import { planOf } from './plan.js';
import { csvHeader } from './row-text.js';
import { textOf } from './syntax-text.js';

/**
 * Checks a payload against its layout and writes its records to the outputs, in one pass. Bad data
 * goes in the report: the promise rejects only if the payload or an output fails, or on abort.
 */
export async function decodePayload(
  payload: AsyncIterable<Uint8Array>,
  layout: Layout,
  options: DecodeOptions = {},
): Promise<Report> {
  options.signal?.throwIfAborted();
  return new Decoding(layout, options).run(abortable(payload, options.signal));
}

async function* abortable(
  payload: AsyncIterable<Uint8Array>,
  signal: AbortSignal | undefined,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of payload) {
    signal?.throwIfAborted();
    yield chunk;
  }
}

class Decoding implements Gatherer {
  readonly checker: PayloadChecker;
  readonly decoder: BlockDecoder;
  readonly buffers: BufferPool<Uint8Array>;
  private readonly outputs: readonly { output: Output; headed: Set<number> }[];
  private readonly rules: Rules | undefined;
  /** What the rules report while they see a record. */
  private ruleFindings: Finding[] | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly options: DecodeOptions,
  ) {
    const { outputs = [], encoding = 'auto', onError, shortLines } = options;
    const plan = planOf(layout);
    const skip = onError === 'skip';
    const styles = outputs.map((output) => {
      const { format, escapeFormulas, rowPrefix, lineNumbers, only, fields, omit } = output;
      return { format, escapeFormulas, rowPrefix, lineNumbers, only, fields, omit };
    });
    this.checker = new PayloadChecker(layout, plan, options);
    this.rules = layout.format.rules?.({
      layout,
      report: (finding) =>
        this.ruleFindings ? this.ruleFindings.push(finding) : this.checker.report(finding),
    });
    const check = this.rules && ((record: RuleRecord) => this.applyRules(record));
    this.decoder = new BlockDecoder(
      plan,
      { styles, encoding, skip, pad: shortLines === 'pad' },
      check,
    );
    this.buffers = outputPool(this.decoder.outputBytes);
    this.outputs = outputs.map((output) => ({ output, headed: new Set() }));
  }

  async run(payload: AsyncIterable<Uint8Array>): Promise<Report> {
    const { syntax } = this.layout.format;
    let fault: Finding | undefined;
    try {
      if (syntax) await this.readRows(payload, syntax);
      else fault = await new LineDecoding(payload, this, this.options).run();
    } finally {
      this.buffers.releaseAll();
    }
    this.options.signal?.throwIfAborted();
    if (fault) this.checker.report(fault);
    else {
      this.rules?.end?.();
      this.checker.checkWhole();
    }
    return this.checker.result();
  }

  private async readRows(payload: AsyncIterable<Uint8Array>, syntax: Syntax): Promise<void> {
    const { decoder, checker, layout } = this;
    const { report, reportRecord } = checker;
    const text = textOf(payload, decoder.settings.encoding, report);
    try {
      for await (const group of syntax.read(text, { layout, report, reportRecord })) {
        for (const rows of inBlocks(group, decoder.mostRecords)) {
          await this.decode(new Cells(rows, decoder.plan));
          if (rows.length < group.length) await setImmediate();
        }
      }
    } finally {
      await text.return(undefined); // A syntax that gives up may leave the payload open.
    }
  }

  private applyRules(record: RuleRecord): Finding[] {
    const ruleFindings = (this.ruleFindings = []);
    this.rules?.record(record);
    this.ruleFindings = undefined;
    return ruleFindings;
  }

  private decode(records: BlockRecords): Promise<void> {
    const rows = this.buffers.take();
    return this.deliver(this.decoder.decode(records, rows, this.checker.wanted), rows);
  }

  async deliver(result: BlockResult, buffer: Uint8Array): Promise<void> {
    this.options.signal?.throwIfAborted();
    const writable = this.checker.add(result);
    for (const [index, segments] of (writable ? result.segments : []).entries()) {
      const { output, headed } = this.outputs[index]!;
      for (const { record, start, end } of segments) {
        const plan = record === undefined ? undefined : this.decoder.plan.records[record];
        let rows = buffer.subarray(start, end);
        if (plan && output.format === 'csv' && !headed.has(plan.index)) {
          headed.add(plan.index);
          rows = Buffer.concat([
            csvHeader(plan.definition, this.decoder.plan.hierarchy, output),
            rows,
          ]);
        }
        await output.write(rows, plan?.definition.type);
      }
    }
    this.buffers.release(buffer);
  }
}
