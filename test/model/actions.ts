import fc from 'fast-check';
import { DESTINATIONS, FAULTS } from './faulty-site.js';

// What can happen at a site. Any action can follow any other, so a failing list can be shortened
// at will. `pick` chooses among whatever the action applies to at that moment, newest first.

const is = <Kind extends string>(kind: Kind) => fc.constant(kind);
const pick = fc.nat(5);
const host = fc.nat(1);
const quality = fc.constantFrom('good', 'good', 'good', 'good', 'bad', 'again');
const steps = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 50 }));
const plain = { noNullPrototype: true };

const work = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record(
      { do: is('arrive'), batches: fc.array(quality, { minLength: 1, maxLength: 4 }), pick },
      plain,
    ),
  },
  { weight: 2, arbitrary: fc.record({ do: is('hand in'), quality, pick }, plain) },
  {
    weight: 1,
    arbitrary: fc.record({ do: is('answer'), status: fc.constantFrom('P', 'R'), pick }, plain),
  },
);

const fault = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record(
      { do: is('break'), fault: fc.constantFrom(...Object.keys(FAULTS)) },
      plain,
    ),
  },
  fc.record({ do: is('fix') }, plain),
  fc.record({ do: is('clean') }, plain),
);

const change = fc.oneof(
  fc.record({ do: is('toggle'), destination: fc.constantFrom(...DESTINATIONS) }, plain),
  fc.record(
    { do: is('change'), what: fc.constantFrom('folder', 'spelling', 'route', 'outbox', 'mailbox') },
    plain,
  ),
);

const command = fc.record(
  {
    do: is('command'),
    name: fc.constantFrom(
      ...(['cancel', 'replay', 'replay', 'resend', 'confirm', 'pause', 'resume', 'poll'] as const),
    ),
    pick,
  },
  plain,
);

const run = fc.record({ do: is('run'), host, steps }, plain);
const kill = fc.record(
  { do: is('kill'), host, steps, laterMs: fc.oneof(fc.constant(0), fc.nat(20)) },
  plain,
);
const end = fc.oneof(
  fc.record({ do: is('stop'), host, steps }, plain),
  fc.record({ do: is('finish') }, plain),
);

const action = fc.oneof(
  { weight: 7, arbitrary: work },
  { weight: 6, arbitrary: run },
  { weight: 14, arbitrary: kill },
  { weight: 5, arbitrary: fault },
  { weight: 6, arbitrary: change },
  { weight: 3, arbitrary: fc.record({ do: is('restore') }, plain) },
  { weight: 6, arbitrary: command },
  { weight: 1, arbitrary: end },
);

export type Action = typeof action extends fc.Arbitrary<infer Each> ? Each : never;

/** Lists of up to this many actions. */
export const scenarios = (maxLength: number) => fc.array(action, { maxLength, size: 'max' });
