/** The command line, the settings or a layout is wrong. Trying again cannot help. */
export class UsageError extends Error {
  override readonly name: string = 'UsageError';
}

/** The input cannot be read, or cannot be written as asked. The message names cause and place. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** The `code` of a system or library error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' || typeof code === 'number' ? String(code) : undefined;
}

/** One line that holds an error's message, its code, and those of its causes. */
export function describeError(error: unknown): string {
  const parts: string[] = [];
  let current = error;
  for (let depth = 0; current !== undefined && current !== null && depth < 8; depth++) {
    const { message, cause } = current as { message?: unknown; cause?: unknown };
    const text =
      typeof message === 'string'
        ? message
        : typeof current === 'string'
          ? current
          : 'unknown error';
    const code = errorCode(current);
    const part = code === undefined || text.includes(code) ? text : `${text} (${code})`.trim();
    if (!parts.some((earlier) => earlier.includes(part))) parts.push(part);
    current = cause;
  }
  return parts.join(': ');
}

/** Resolves to `undefined` where the file or folder is not there. */
export async function unlessMissing<T>(operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}
