import { Heap } from '@bd-anchors/core-strings/internal';
import { checkProperty, cutIntoRecords, repeatsByCounting, texts } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startKernel } from '../kernel';
import { repeatsIn } from './find-repeats';
import { checkRepeatOptions } from './options';
import { RepeatFinder } from './repeat-finder';
import { spoolInMemory } from './spool';
import { BlockCutter, dealBlock } from './text-blocks';

const kernel = startKernel(new Heap());

function repeatsInBlocks(records, options, blockLetters) {
  const plan = checkRepeatOptions(options, options.alphabet, undefined, Boolean(options.against));
  const sizes = { expectedLetters: 0, memory: 2 ** 24 };
  const dealer = new BlockCutter(plan, { ...sizes, blockLetters }, (block) => {
    kernel.heap.clear();
    dealBlock(block, partitions, kernel);
    dealer.release(block);
  });
  const partitions = Array.from({ length: dealer.partitions }, () => spoolInMemory());
  dealer.end = () => (dealer.flush(), partitions);
  const finder = new RepeatFinder(plan, () => spoolInMemory(), { ...sizes, dealer });
  const add = ({ name, letters }) =>
    finder.add([name], { letters, offsets: Uint32Array.of(0, letters.length) });
  options.against?.forEach(add);
  if (options.against) finder.endReference();
  records.forEach(add);
  for (const partition of finder.endRecords()) Array.from(finder.marker.mark(partition, finder.marked.add));
  return [...finder.parts()].flatMap(repeatsIn);
}

test('repeats do not depend on the blocks in which the text is dealt', () =>
  checkProperty(
    80,
    [texts(2500), fc.integer({ min: 1, max: 60 }), fc.integer({ min: 40, max: 900 }), fc.nat()],
    (text, minLength, blockLetters, seed) => {
      const [first, ...records] = cutIntoRecords(text, 2 + (seed % 9), seed);
      const options = {
        alphabet: seed % 2 ? 'dna' : 'text',
        minLength,
        ...(seed % 3 === 0 && { against: [first] }),
      };
      expect(repeatsInBlocks(records, options, blockLetters)).toEqual(repeatsByCounting(records, options));
    },
  ));
