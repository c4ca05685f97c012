import { LocalQueue } from '../../src/daemon/queue/local-queue.js';
import { startSchedule } from '../../src/daemon/schedule.js';

const HOUR = 3_600_000;

afterEach(() => jest.useRealTimers());

async function ticks(pattern, from, hours) {
  jest.useFakeTimers({ now: new Date(from) });
  const times = [];
  const stop = startSchedule(pattern, 'America/New_York', () =>
    times.push(new Date().toISOString().slice(5, 16)),
  );
  await jest.advanceTimersByTimeAsync(hours * HOUR);
  stop();
  return times;
}

describe('in New York', () => {
  test('a time that the spring change skips runs once, at the change', async () => {
    expect(await ticks('30 2 * * *', '2026-03-07T00:00Z', 72)).toEqual([
      '03-07T07:30',
      '03-08T07:00',
      '03-09T06:30',
    ]);
  });

  test('a time after the spring change runs once', async () => {
    expect(await ticks('0 6 * * *', '2026-03-08T00:00Z', 24)).toEqual(['03-08T10:00']);
  });

  test('a time that the autumn change repeats runs once', async () => {
    expect(await ticks('30 1 * * *', '2026-10-31T00:00Z', 72)).toEqual([
      '10-31T05:30',
      '11-01T05:30',
      '11-02T06:30',
    ]);
  });

  test('a schedule for every hour runs through the hour that repeats', async () => {
    expect(await ticks('15 * * * *', '2026-11-01T05:00Z', 3)).toEqual([
      '11-01T05:15',
      '11-01T06:15',
      '11-01T07:15',
    ]);
  });
});

test('a tick that comes late because the process was busy is not dropped', async () => {
  jest.useFakeTimers({ now: new Date('2026-01-05T10:59:00Z') });
  let count = 0;
  const stop = startSchedule('0 * * * *', 'UTC', () => count++);
  jest.setSystemTime(new Date('2026-01-05T11:02:00Z'));
  await jest.advanceTimersByTimeAsync(61_000);
  stop();
  expect(count).toBe(1);
});

test.each([-20 * 8760, -1, 1, 20 * 8760])(
  'polls go on when the clock jumps by %d hours',
  async (hours) => {
    jest.useFakeTimers({ now: new Date('2026-01-05T10:00:30Z') });
    let count = 0;
    const stop = startSchedule('* * * * *', 'UTC', () => count++);
    jest.setSystemTime(Date.now() + hours * HOUR);
    await jest.advanceTimersByTimeAsync(180_000);
    stop();
    expect(count).toBe(hours > 0 ? 4 : 3); // All the ticks that a leap passes over make one.
  },
);

describe('the queue', () => {
  function heldQueue() {
    const started = [];
    const queue = new LocalQueue((job) => new Promise((end) => started.push({ job, end })));
    return { queue, started, settle: () => new Promise(setImmediate) };
  }

  test('never overlaps a poll, and makes one more of all the ticks that it missed', async () => {
    const { queue, started, settle } = heldQueue();
    for (let tick = 0; tick < 5; tick++) await queue.add([{ kind: 'poll', mailbox: 'TG50012' }]);
    expect(started).toHaveLength(1);
    for (const run of [0, 1]) {
      started[run].end();
      await settle();
    }
    expect([started.length, await queue.isIdle()]).toEqual([2, true]);
  });

  test('keeps a small batch and another mailbox from waiting behind what hangs', async () => {
    const { queue, started, settle } = heldQueue();
    const large = [1, 2].map((batch) => ({ kind: 'process', batch, size: 'large' }));
    const polls = ['TGA0001', 'TGA0002'].map((mailbox) => ({ kind: 'poll', mailbox }));
    await queue.add([...large, ...polls, { kind: 'process', batch: 3, size: 'small' }]);
    await settle();
    expect(started.map(({ job }) => job.batch ?? job.mailbox).sort()).toEqual([
      1,
      3,
      'TGA0001',
      'TGA0002',
    ]);
  });
});
