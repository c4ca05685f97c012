import type { z } from 'zod';
import { didYouMean } from '../system/suggest.js';
import type { Path, Problem } from './problem.js';

type Issue = z.core.$ZodIssue;

const SHAPES: Record<string, string> = {
  object: 'must be a block of "key: value" lines',
  array: 'must be a list: lines that start with "- ", or [a, b]',
  string: 'must be a single value',
};

/** Zod's issues in an operator's words. No message quotes a value: it might be a secret. */
export function explainIssues(issues: readonly Issue[], schema: z.ZodType): Problem[] {
  const known = keysOf(schema);
  const explain = (issue: Issue, parent: Path): Problem[] => {
    const path = [...parent, ...issue.path];
    const problem = (message: string): Problem[] => [{ path, message }];
    switch (issue.code) {
      case 'unrecognized_keys':
        return issue.keys.map((key) => ({ path: [...path, key], message: unknownKey(key, known) }));
      case 'invalid_type':
        if (issue.input === undefined && issue.expected !== 'boolean') return problem('is missing');
        return problem(SHAPES[issue.expected] ?? issue.message);
      case 'invalid_value':
        return problem(oneOf(issue.values, issue.input));
      case 'invalid_union': {
        if ('options' in issue && issue.options) return problem(oneOf(issue.options, undefined));
        const branches = issue.errors.map((branch) =>
          branch.flatMap((inner) => explain(inner, path)),
        );
        return likeliest(branches, path) ?? problem(issue.message);
      }
      default:
        return problem(issue.message);
    }
  };
  return issues.flatMap((issue) => explain(issue, []));
}

function unknownKey(key: string, known: ReadonlySet<string>): string {
  if (known.has(key)) return 'does not belong here; check its indentation';
  return `unknown key${didYouMean(key, known)}`;
}

function oneOf(choices: readonly unknown[], typed: unknown): string {
  const names = choices.filter((choice) => typeof choice === 'string');
  return `must be one of ${names.join(', ')}${typeof typed === 'string' ? didYouMean(typed, names) : ''}`;
}

/** The branch of a union that was meant: one that accepts the value's shape, with fewest problems. */
function likeliest(branches: Problem[][], path: Path): Problem[] | undefined {
  const misfit = (branch: Problem[]): number =>
    branch.some((problem) => problem.path.length === path.length) ? 1e6 : branch.length;
  return branches.toSorted((a, b) => misfit(a) - misfit(b))[0];
}

/** Every key that the schema knows, at any depth. */
function keysOf(schema: z.ZodType): Set<string> {
  const keys = new Set<string>();
  const seen = new Set<unknown>();
  const visit = (node: unknown): void => {
    if (Array.isArray(node)) return node.forEach(visit);
    const def = (node as Partial<z.ZodType> | null | undefined)?._zod?.def;
    if (!def || seen.has(def)) return;
    seen.add(def);
    const { shape = {} } = def as { shape?: Record<string, unknown> };
    for (const key of Object.keys(shape)) keys.add(key);
    visit([...Object.values(shape), ...(Object.values(def) as unknown[])]);
  };
  visit(schema);
  return keys;
}
