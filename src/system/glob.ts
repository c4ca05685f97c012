/** Whether `name` fits a pattern in which `*` is any run and `?` any one character, in any case. */
export function matchesGlob(pattern: string, name: string): boolean {
  if (!/[*?]/.test(pattern)) return pattern.toUpperCase() === name.toUpperCase();
  const source = pattern
    .replace(/[^\w*?]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  return new RegExp(`^${source}$`, 'is').test(name);
}
