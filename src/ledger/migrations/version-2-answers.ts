import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables.js';

/** Works out from the steps which batch each receipt answered, so that its replay answers no other. */
export async function addAnswers(tx: Kysely<Tables>): Promise<void> {
  await sql`
    insert into answers select distinct cast(substr(detail, 25) as bigint), batch from steps
    where step in ('acknowledged', 'refused') and detail like 'by the receipt in batch %'`.execute(
    tx,
  );

  // A receipt that overtook the record of its upload is named in no step.
  const { rows: overtaken } = await sql<{ batch: number; mailbox: string; ended: number }>`
    select batch, mailbox, id as ended from steps
    where step in ('acknowledged', 'refused') and detail is null
    union all
    select id, mailbox, (select max(id) + 1 from steps) from batches
    where state = 'sending' and receipt_status is not null and receipt_for is null`.execute(tx);

  // It is among those that came during the upload. A row for any other has no effect, because
  // it only keeps that receipt from answering this batch's File ID.
  for (const { batch, mailbox, ended } of overtaken) {
    await sql`
      insert into answers
      select distinct batch, cast(${batch} as bigint) from steps
      where id < ${ended} and id > (
          select max(id) from steps where batch = ${batch} and step = 'sending' and id < ${ended})
        and step = 'delivering' and mailbox = ${mailbox}
        and (select layout from batches where batches.id = steps.batch) = 'cod/receipt'
      on conflict do nothing`.execute(tx);
  }
}
