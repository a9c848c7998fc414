import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseTaken } from '../../../src/shared/dateTaken.ts';
import { seeded } from './fixtures.mjs';

const spellings = {
  '2024-05-31T00:00:00': [
    ...['2024-05-31', ' 2024/5/31 ', '20240531', '31.05.2024', '5/31/2024', '31 May 2024'],
    ...['May 31st, 2024', '31-MAY-2024', '2024年5月31日', '2024-05-31 12:00 AM'],
  ],
  '2024-05-31T21:30:00': [
    ...['2024:05:31 21:30:00', '2024-05-31T21:30:00.123Z', '2024-05-31T21:30+02:00'],
    ...['Fri, 31 May 2024 21:30:00 GMT', 'May 31, 2024 at 9:30\u202fPM', '20240531_213000'],
  ],
  '2024-05-05T09:00:00': ['05/05/2024 9am'],
};

const refusals = [
  ['01/02/2024', /could be 2024-02-01 or 2024-01-02/],
  ['31/05/24', /four-digit year/],
  ['May 2024', /not a full date/],
  ['', /not a full date/],
  ['2023-02-29', /not on the calendar/],
  ['0000:00:00 00:00:00', /not on the calendar/],
  ['2024-05-31 24:10', /time of day/],
  ['2024-05-31 13:10 pm', /time of day/],
];

describe('a typed date', () => {
  for (const [taken, texts] of Object.entries(spellings)) {
    it(`reads every spelling of ${taken}`, () => {
      for (const text of texts) assert.deepEqual(parseTaken(text), { taken }, text);
    });
  }

  it('is refused with the cause when it is ambiguous or impossible', () => {
    for (const [text, cause] of refusals) assert.match(parseTaken(text).problem, cause);
  });

  it('reads its own form back', () => {
    const range = { min: new Date('1826-01-01'), max: new Date('2200-01-01'), noInvalidDate: true };
    const property = fc.property(fc.date(range), (date) => {
      const taken = date.toISOString().slice(0, 19);
      assert.deepEqual(parseTaken(taken), { taken });
    });
    fc.assert(property, seeded);
  });
});
