import { useDatabase } from '../ledger/database.js';
import { envelope } from '../support/batches.js';
import {
  LAYOUT,
  answered,
  document,
  pell,
  school,
  student,
  verdict,
} from '../support/common-record.js';
import { TestSite } from '../support/site.js';

const database = useDatabase();

test('responses are matched on a PostgreSQL ledger, and loaded with exact money', async () => {
  const ledger = database.newLedger();
  const deliver = [{ type: 'postgres', urlFile: ledger.urlFile, schema: 'public' }];
  const site = new TestSite(
    {
      routes: [{ class: 'COMRECOP', layout: LAYOUT, deliver }],
      send: [{ dir: 'send', to: 'TG71900', class: 'COMRECIN' }],
    },
    { ledger },
  );
  const send = (name: string, id: string, amount: string) =>
    site.put(`send/${name}`, document(school(student(pell(amount))), { id }));
  const receive = (name: string, id: string, content: string) =>
    site.put(`inbox/${name}`, envelope(document(content, { id }), { messageClass: 'COMRECOP' }));
  send('1', 'A', '1');
  send('2', 'B', '1');
  await site.once();
  receive('1', 'A', school(student(pell('999999999.99', answered('R', '039')))) + verdict('A'));
  receive('2', 'B', verdict('R', 'RS', '210'));
  await site.once();
  receive('3', 'A', verdict('D'));
  send('3', 'B', '2');
  await site.once();

  expect(await site.states('out')).toEqual(['acknowledged', 'refused', 'rejected']);
  expect(await site.states()).toEqual(['delivered', 'delivered', 'delivered']);
  expect(
    await database.query(`
      select financial_award_amount, response_error_code from cod_common_record_award
      join cod_common_record_edit using (batch, award_position)`),
  ).toEqual([{ financial_award_amount: '999999999.99', response_error_code: '039' }]);
});
