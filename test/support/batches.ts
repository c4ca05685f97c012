// Batches written out from the specifications, not by the code under test.

const zeros = (value: number, width: number) => String(value).padStart(width, '0');

export function envelope(
  payload: string,
  { to = 'TG50012', messageClass = 'CODSNDIN', batchId = '' } = {},
) {
  const record = (tag: string) =>
    `${tag}${to.padEnd(14)},CLS=${messageClass},XXX,BAT=${batchId},`.padEnd(92);
  return `${record('O*N05')}\n${payload}${record('O*N95')}\n`;
}

/** A TEACH disbursement of $1,234.50. */
export function thd(ssn = '900000001') {
  const award = `${ssn}H26000000001`;
  const amounts = `0101${zeros(123450, 16)}20260301`;
  const dates = `00000100A${'20260115'}${'20260302'}${'20260303'}F`;
  return `THD${ssn}${award}${amounts}${dates}010001N03${zeros(4000, 5)}${zeros(0, 5)}${zeros(0, 6)}${zeros(30000, 6)}2020N`;
}

/** A COD send file of `details` TEACH disbursements, whose trailer counts `claimed`. */
export function codPayload(
  fileId: number,
  { details = 1, claimed = details, ssn = '900000001' } = {},
) {
  const counts = [claimed, 0, 0, 0, 0, 0, 0, claimed].map((count) => zeros(count, 9)).join('');
  const trailer = `ZZZ999999999SEND FILE DATA TRAILER${zeros(fileId, 8)}${counts}`;
  return `SEND FILE HEADER\n${`${thd(ssn)}\n`.repeat(details)}${trailer}\n`;
}

export function codBatch(fileId: number, options = {}) {
  return envelope(codPayload(fileId, options), options);
}

export function receiptPayload(
  fileId: number,
  status: 'P' | 'R',
  timestamp = '20260301040506000000',
) {
  return (
    `000000000000NSLDS SEND DATA RECEIPT HEADER${timestamp}${zeros(fileId, 8)}000000001\n` +
    `001${zeros(fileId, 8)}${status}\n` +
    `999999999999NSLDS SEND DATA RECEIPT TRAILER${zeros(fileId, 8)}000000001\n`
  );
}

/** `00000042P`: the File ID and status in a wrapped receipt. */
export function receiptAnswer(wrapped: string) {
  return wrapped.split('\n')[2].slice(3);
}
