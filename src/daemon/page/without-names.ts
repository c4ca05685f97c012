import path from 'node:path';
import type { Settings } from '../../config/settings.js';
import { MAILBOX_ID } from '../../envelope/batch.js';
import { type Finding, describeFinding } from '../../layout/findings.js';
import type { Entry } from '../../log/log.js';
import {
  causeOf,
  isStrangeClass,
  publicMessage,
  withoutClass,
  withoutStrangeClass,
} from '../../notify/wording.js';
import type { Story } from '../../operate/views.js';

// The page has no log-in. A file's name, a batch id or a server's error can hold a person's name,
// which no mask can find. So the page keeps to saigd's own words, as an email does.

/** The steps whose details quote nothing else. */
const OWN_WORDS = ['held', 'quarantined', 'acknowledged', 'refused', 'response.rejections'];

export function entryWithoutNames(entry: Entry, settings: Settings): Entry {
  const known = withoutStrangeClass(entry, settings);
  return { ...known, message: publicMessage(known) };
}

export function storyWithoutNames(story: Story, settings: Settings): Story {
  const strange = story.class !== null && isStrangeClass(story.class, settings) && story.class;
  const seeShow = `\`saigd show ${story.batch}\` has the details`;
  // A finding with no line is about the file or its envelope, and may quote either.
  const findings = story.findings.map((each): Finding =>
    each.line !== undefined
      ? each
      : { severity: each.severity, message: `a fault in the batch as a whole; ${seeShow}` },
  );
  const firstError = findings.find(({ severity }) => severity === 'error') ?? findings[0];

  const detailOf = (step: string, text: string | null): string | null => {
    if (text === null) return null;
    if (OWN_WORDS.includes(step)) return strange ? withoutClass(text, strange) : text;
    if (step === 'failed') return `a try failed${causeOf({ message: text })}; ${seeShow}`;
    if (step === 'duplicate' && story.duplicateOf) return `it repeats batch ${story.duplicateOf}`;
    return step === 'rejected' && firstError ? describeFinding(firstError) : null;
  };
  // A delivered file may be named after its batch id or its class.
  const namesAreSafe = story.batchId === '' && !strange;
  // Before `replay --class`, a batch with no envelope had another class, taken from its file's name.
  const firstSafeStep =
    story.peer === null ? story.steps.findLastIndex(({ step }) => step === 'replay') : 0;

  return {
    ...story,
    reason: detailOf(story.nextTry ? 'failed' : story.state, story.reason),
    peer: story.peer && MAILBOX_ID.test(story.peer) ? story.peer : null,
    class: strange ? null : story.class,
    batchId: '',
    fileId: null,
    findings,
    files: story.files.map((file) => ({ ...file, name: 'a file' })),
    outputs: story.outputs.map(({ type, target }) => ({
      type,
      target: namesAreSafe || !target.includes('/') ? target : `a file in ${path.dirname(target)}`,
    })),
    deliveries: story.deliveries.map((row) => ({
      ...row,
      reason: row.failures > 0 ? detailOf('failed', row.reason) : row.reason && seeShow,
    })),
    steps: story.steps.map(({ at, step, detail }, place) => ({
      at,
      step,
      detail: place < firstSafeStep ? null : detailOf(step, detail),
      by: null,
    })),
  };
}
