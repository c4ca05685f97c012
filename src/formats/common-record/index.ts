import type { Format } from '../../layout/format.js';
import { answerIn } from './document.js';
import { readDocument } from './read.js';
import { sampleDocument } from './sample.js';

export const format: Format = {
  syntax: { givesParents: true, repeatsKeys: true, read: readDocument, sample: sampleDocument },
  // Unless this layout is named, a document is `xml` and passes through unchanged.
  recognises: () => false,
  answering: {
    name: 'response',
    idName: 'Document ID',
    idsAreUnique: true,
    record: 'document',
    read: answerIn,
  },
};
