import type { Address } from '../envelope/batch.js';
import type { Catalogue } from '../layout/catalogue.js';

/**
 * Why a batch must not be sent with this batch id, where it must not. The parts of a table share a
 * class, and only the batch id tells the receiver which one it has.
 */
export function batchIdProblem(
  catalogue: Catalogue,
  { messageClass, batchId }: Pick<Address, 'messageClass' | 'batchId'>,
): string | undefined {
  if (batchId !== '') return undefined;
  const [first] = catalogue.entriesForClass(messageClass).flatMap(({ parts }) => parts);
  return (
    first &&
    `a batch of class ${messageClass} needs a batch id that names its part, such as ${first}`
  );
}
