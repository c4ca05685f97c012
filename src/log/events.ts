export const LEVELS = ['error', 'warn', 'info', 'debug'] as const;
export type Level = (typeof LEVELS)[number];

/** Every event and its level. The names are stable; docs/events.md says what to do about each. */
export const EVENTS = {
  'daemon.started': 'info',
  'daemon.stopping': 'info',
  'daemon.stopped': 'info',
  'daemon.failed': 'error',
  'settings.reloaded': 'info',
  'settings.refused': 'error',
  'settings.doubtful': 'warn',
  'mailbox.missing': 'error',
  'job.failed': 'error',
  'job.recovered': 'warn',
  'job.lost': 'warn',
  'heartbeat.failed': 'warn',
  'step.progress': 'info',

  'poll.finished': 'debug',
  'poll.failed': 'error',
  'login.refused': 'error',
  'login.blocked': 'warn',
  'transport.note': 'debug',
  'listing.doubtful': 'warn',
  'class.waiting': 'warn',

  'file.archived': 'info',
  'file.resumed': 'info',
  'file.changed': 'info',
  'file.incomplete': 'warn',
  'file.left': 'warn',
  'file.failed': 'error',
  'file.unremoved': 'warn',

  'batch.delivered': 'info',
  'batch.findings': 'warn',
  'batch.rejected': 'error',
  'batch.held': 'warn',
  'batch.duplicate': 'warn',
  'batch.quarantined': 'error',
  'archive.damaged': 'error',
  'delivery.failed': 'error',

  'send.queued': 'info',
  'send.rejected': 'error',
  'send.duplicate': 'warn',
  'send.failed': 'error',
  'batch.sent': 'info',
  'batch.uncertain': 'error',
  'upload.failed': 'error',

  'receipt.sent': 'info',
  'batch.acknowledged': 'info',
  'batch.refused': 'error',
  'receipt.unmatched': 'warn',
  'receipt.ambiguous': 'warn',
  'response.rejections': 'warn',
  'response.repeated': 'info',

  'receipt.overdue': 'warn',
  'class.late': 'warn',
  'set.complete': 'info',
  'set.late': 'warn',
  'archive.purged': 'info',
  'listener.started': 'info',
  'notify.failed': 'warn',
  'notify.trial': 'info',
  'condition.ended': 'info',
} as const satisfies Record<string, Level>;

export type EventName = keyof typeof EVENTS;
