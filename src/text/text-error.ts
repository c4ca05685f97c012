import { InputError } from '../system/errors.js';

/** A file's bytes could not be turned into text. */
export class TextError extends InputError {
  constructor(
    /** After `unfinished` the text so far stands. After `broken` none of it can be trusted. */
    readonly kind: 'unfinished' | 'broken',
    message: string,
  ) {
    super(message);
  }
}
