import { BdError, compareBytes, type ProgressOptions } from '@bd-anchors/core-strings';
import { bytesOf } from '@bd-anchors/core-strings/internal';
import { ARRAY_NAMES, type IndexImage } from './image';
import { ImageBuilder } from './image-builder';

function same(a: Uint8Array | Uint32Array, b: Uint8Array | Uint32Array): boolean {
  return compareBytes(bytesOf(a), bytesOf(b)) === 0;
}

/** Builds the index of the image's text again, and refuses the image if it differs. */
export function verifyImage(image: IndexImage, { onProgress }: ProgressOptions): void {
  const builder = new ImageBuilder({ ...image.parameters, onProgress });
  const starts = image.array('recordStarts');
  for (let record = 0; record < image.shape.records; record++) {
    builder.startRecord('');
    builder.append(image.text().subarray(starts[record], starts[record + 1]));
  }
  const rebuilt = builder.finish();
  const wrong = same(rebuilt.text(), image.text())
    ? ARRAY_NAMES.find((name) => !same(rebuilt.array(name), image.array(name)))
    : 'text';
  if (wrong)
    throw new BdError('DAMAGED_INDEX', `the index's ${wrong} array does not fit the rest; build it again`);
}
