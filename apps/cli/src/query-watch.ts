import type { Alphabet } from '@bd-anchors/core-strings';
import { showLetter, stringAt } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import type { Reporter } from './reporter';

const FOREIGN_LETTERS: Record<Alphabet, RegExp | undefined> = {
  dna: /[^ACGTURYKMSWBDHVN]/i,
  protein: /[^A-Z*]/i,
  text: undefined,
};

/** Warns of patterns and queries whose answer is slow or may mislead. */
export class QueryWatch {
  #foreignLetters: RegExp | undefined;

  constructor(
    private readonly kind: 'pattern' | 'query',
    private readonly index: { alphabet: Alphabet; minLength: number },
    private readonly reporter: Reporter,
  ) {
    this.#foreignLetters = FOREIGN_LETTERS[index.alphabet];
  }

  checkPatterns(batch: RecordBatch): void {
    const { minLength } = this.index;
    this.checkLengths(batch, 0, 1, 'is empty and has no hits');
    const slower = 'such patterns are found by a slower scan of the text';
    this.checkLengths(
      batch,
      1,
      minLength,
      `is shorter than the index's --min-length of ${minLength}; ${slower}`,
    );
  }

  /** Warns of the first record whose length is in `[least, below)`. */
  checkLengths({ names, offsets }: RecordBatch, least: number, below: number, problem: string): void {
    const name = names.find(
      (_, i) => offsets[i + 1] - offsets[i] >= least && offsets[i + 1] - offsets[i] < below,
    );
    if (name !== undefined) this.reporter.warn({ code: problem, message: `${this.kind} ${name} ${problem}` });
  }

  checkLetters(batch: RecordBatch, place: number): void {
    if (!this.#foreignLetters) return;
    const { buffer, byteOffset, length } = stringAt(batch, place);
    const foreign = this.#foreignLetters.exec(
      Buffer.from(buffer, byteOffset, Math.min(length, 2 ** 20)).toString('latin1'),
    );
    if (!foreign) return;
    const problem = `${this.kind} ${batch.names[place]} holds ${showLetter(foreign[0].charCodeAt(0))}`;
    const message = `${problem}, which is not a ${this.index.alphabet} letter; is this the right input?`;
    this.reporter.warn({ code: 'FOREIGN', message });
    this.#foreignLetters = undefined;
  }
}
