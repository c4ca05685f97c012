import { type FSWatcher, readFileSync, rmSync, watch } from 'node:fs';
import type { TestSite } from '../support/site.js';

export interface Taken {
  readonly folder: string;
  readonly name: string;
  readonly text: string;
}

/** Takes each file away the moment it appears, and so learns the order in which they did. */
export class Reader {
  private readonly taken: Taken[] = [];
  private readonly watchers: FSWatcher[];
  private readonly marks = new Map<string, () => void>();
  private marksMade = 0;

  constructor(
    private readonly site: TestSite,
    folders: readonly string[],
  ) {
    site.put('marks/0', '');
    this.watchers = [
      ...folders.map((folder) => watch(site.path(folder), (_, name) => this.take(folder, name))),
      watch(site.path('marks'), (_, name) => this.marks.get(name)?.()),
    ];
  }

  /** What has appeared since the last call. Linux reports a new mark after all that came before it. */
  async news() {
    const mark = String(++this.marksMade);
    await new Promise<void>((resolve) => {
      this.marks.set(mark, resolve);
      this.site.put(`marks/${mark}`, '');
    });
    return this.taken.splice(0);
  }

  close() {
    for (const watcher of this.watchers) watcher.close();
  }

  private take(folder: string, name: string) {
    if (name.startsWith('.') || !this.site.list(folder).includes(name)) return;
    this.taken.push({ folder, name, text: readFileSync(this.site.path(folder, name), 'utf8') });
    rmSync(this.site.path(folder, name));
  }
}
