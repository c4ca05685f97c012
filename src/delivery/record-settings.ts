import { flag, oneOrMore, text } from '../yaml/scalars.js';

/** The keys of every delivery that takes decoded records. Each goes to its `Output` as it is. */
export const recordSettings = {
  lineNumbers: flag.default(false),
  fields: oneOrMore(text).optional(),
  omit: oneOrMore(text).optional(),
};
