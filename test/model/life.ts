import { Tripwire } from '../support/tripwire.js';
import type { FaultySite } from './faulty-site.js';

const STILL = 'standing still\n';
const PATIENCE_MS = 90_000;

/** One real `saigd run --once`, which takes as many steps as it is told to and then stands still. */
export class Life {
  readonly tripwire: Tripwire;
  /** The exit code or signal. */
  end: unknown;
  private daemon: ReturnType<FaultySite['start']> | undefined;
  private onPause = () => {};

  constructor(private readonly site: FaultySite) {
    const postgres = site.setUp.ledger.type === 'postgres';
    this.tripwire = new Tripwire(site.rules(), { postgres });
  }

  get log() {
    return this.daemon.log;
  }

  get stderr() {
    return this.daemon.stderr().replaceAll(STILL, '');
  }

  /** Resolves when it stands still again, or has ended. */
  take(steps: number) {
    if (this.end !== undefined) return Promise.resolve();
    if (this.daemon) this.daemon.child.stdin.write(String(steps));
    else this.start(steps);
    return new Promise<void>((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error('run --once does not end')), PATIENCE_MS);
      this.onPause = () => (clearTimeout(timer), resolve());
    });
  }

  signal(signal: NodeJS.Signals) {
    this.daemon.child.kill(signal);
  }

  async kill() {
    await this.daemon.stop('SIGKILL');
  }

  private start(steps: number) {
    const env = { ...this.tripwire.env, TRIPWIRE_STEPS: String(steps) };
    this.daemon = this.site.start({ env, args: ['--once'] });
    const { child, exited } = this.daemon;
    child.stdin.on('error', () => {}); // It may have ended a moment ago.
    child.stderr.on('data', () => this.daemon.stderr().endsWith(STILL) && this.onPause());
    void exited.then((end) => ((this.end = end), this.onPause()));
  }
}
