// The library. docs/library.md describes it, and everything exported here is a public interface.

export { BatchError, decode, validate } from './library/decode.js';
export { encode, sample } from './library/encode.js';
export { unwrap, wrap } from './library/envelope.js';
export { getLayout, listLayouts } from './library/layouts.js';
export { lookup } from './library/lookup/lookup.js';
export { LookupError } from './library/lookup/error.js';
export { EnvelopeError } from './envelope/read-batches.js';
export { EncodeError } from './layout/encode/refusal.js';
export { describeFinding } from './layout/findings.js';
export { InputError, UsageError } from './system/errors.js';

export type { Address } from './envelope/batch.js';
export type { CatalogueEntry } from './layout/catalogue.js';
export type { Finding } from './layout/findings.js';
export type {
  DataRecord,
  Field,
  LayoutDescription,
  RecordType,
  Total,
  Value,
} from './layout/layout.js';
export type { MaxSkipped } from './layout/skipping.js';
export type { DecodeOptions } from './library/decode.js';
export type { BatchReport, ReadOptions } from './library/decode-file.js';
export type { EncodeOptions, Records, SampleOptions } from './library/encode.js';
export type { Batch, UnwrapOptions, WrapOptions } from './library/envelope.js';
export type { LookupOptions } from './library/lookup/endpoint.js';
export type { LookupFailure, SoapFault } from './library/lookup/error.js';
export type { LookupKind } from './library/lookup/lookup.js';
export type { LookupReply } from './library/lookup/reply.js';
export type { LookupRequest } from './library/lookup/requests.js';
export type { Source } from './library/source.js';
export type { Validation } from './library/validate-file.js';
export type { FileEncoding } from './text/encodings.js';
