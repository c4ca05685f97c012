import { z } from 'zod';
import { type NameUse, nameTemplateProblem } from '../system/name-template.js';

/** The schema of `name`. YAML reads a bare `{class}` as a map, so that mistake has its own message. */
export function nameSetting(allowed: NameUse = {}): z.ZodType<string> {
  return z
    .custom<string>(
      (value) => typeof value === 'string',
      "must be text; put a name that starts with { in quotes, as in '{class}.dat'",
    )
    .superRefine((template, context) => {
      const problem = nameTemplateProblem(template, allowed);
      if (problem) context.addIssue(problem);
    })
    .meta({ type: 'string' });
}
