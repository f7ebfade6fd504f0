import { checkProperty } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RecordNames } from './record-names';

const name = fc.string({ unit: fc.constantFrom('a', 'b', '1', '\u00e9'), maxLength: 3 });

test('a name gives the record that a search of the list gives, if just one has it', () =>
  checkProperty(200, [fc.array(name, { maxLength: 60, size: 'max' }), name], (names, other) => {
    const table = new RecordNames(names.length, (record) => names[record]);
    for (const wanted of [...names, other]) {
      const [first, last] = [names.indexOf(wanted), names.lastIndexOf(wanted)];
      if (first >= 0 && first === last) expect(table.numberOf(wanted)).toBe(first);
      else expect(() => table.numberOf(wanted)).toThrow(first < 0 ? 'no record' : 'more than one record');
    }
  }));
