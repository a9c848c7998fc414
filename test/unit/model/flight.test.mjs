import assert from 'node:assert/strict';
import { Flight } from '../../../src/webview/model/flight.ts';

describe('a flight through the listing', () => {
  it('starts at the second far jump in a row, and ends as soon as the view rests', () => {
    const flight = new Flight();
    const looks = [100, 9000, 9000, 20_000, 30_000, 40_000, 40_000].map((at) =>
      flight.look(at, 800),
    );
    assert.deepEqual(looks, [false, false, false, false, true, true, false]);
  });
});
