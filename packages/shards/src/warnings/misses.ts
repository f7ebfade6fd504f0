import { sizeOf, stringAt, textAt } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import type { ErrorOptions } from '@bd-anchors/edit-search';
import { hasOnlyBases, isDegenerate, type QueryBatch } from '@bd-anchors/formats/internal/portable';
import type { CollectionInfo } from '../catalog';
import { addRetries, type Notes, type SearchTallies } from './notes';
import type { SearchCode } from './search-warning';

/** In a pattern longer than this, such as a read, an N is an uncalled base and not a wildcard. */
const LONGEST_OLIGO = 60;
const [TAB, SPACE, NO_BREAK_SPACE_END, LOWER_N] = [0x09, 0x20, 0xa0, 0x6e];
const decoder = new TextDecoder();

function isN(letter: number): boolean {
  return (letter | 0x20) === LOWER_N;
}

function warn(
  warnings: SearchTallies,
  code: SearchCode,
  batch: QueryBatch,
  i: number,
  problem: Wording,
): void {
  warnings.add(
    code,
    'patterns',
    () => textAt(batch.names, i),
    (name) => say`pattern ${name} ${problem}`,
  );
}

/** Warns where few hits, or none, may not mean what they seem to. */
export class MissWatch {
  constructor(
    private readonly info: CollectionInfo,
    private readonly options: ErrorOptions,
  ) {}

  /** Warns of likely mistakes that show in the patterns alone, before the search. */
  inspect(batch: QueryBatch, warnings: SearchTallies): void {
    const { alphabet } = this.info;
    const { letters, offsets } = batch;
    for (let i = 0; i < sizeOf(batch) && alphabet !== 'prose'; i++) {
      const length = offsets[i + 1] - offsets[i];
      const last = letters[offsets[i + 1] - 1];
      if (length === 0) continue;
      if (alphabet === 'text') {
        const mayEndInSpace = last === SPACE || last === TAB || last === NO_BREAK_SPACE_END;
        if (mayEndInSpace && /\S[ \t\u00a0]+$/.test(decoder.decode(stringAt(batch, i).subarray(-64))))
          warn(warnings, 'STRAY_SPACE', batch, i, 'ends in a space, which is searched for too');
      } else if (alphabet === 'dna' && isN(last) && stringAt(batch, i).every(isN)) {
        const sites = this.options.degenerate ? 'everywhere' : 'every gap (run of N) that is as long';
        warn(warnings, 'ALL_N', batch, i, `is all N, and so hits ${sites}`);
      } else if (length <= LONGEST_OLIGO) {
        this.#warnOfIupac(batch, i, 'may miss hits, as', warnings);
      }
    }
  }

  /** Warns of likely reasons why patterns have no hits, and notes those to retry with decomposed accents. */
  noteMisses(counts: Float64Array, batch: QueryBatch, { warnings, retries }: Notes): void {
    const { alphabet, letters: searched } = this.info;
    const isExact = !(this.options.mismatches ?? this.options.edits);
    if (alphabet === 'dna' && batch.letters.length <= searched && hasOnlyBases(batch.letters)) return;
    for (let i = counts.indexOf(0); i >= 0; i = counts.indexOf(0, i + 1)) {
      const letters = stringAt(batch, i);
      if (isExact && letters.length > Math.max(searched, LONGEST_OLIGO) && alphabet !== 'prose')
        warn(warnings, 'LONGER_THAN_TEXT', batch, i, 'is longer than all of the text; are the two swapped?');
      else if (alphabet === 'text' && letters[0] === SPACE)
        warn(
          warnings,
          'LEADING_SPACE',
          batch,
          i,
          'has no hits, and starts with a space, which is searched for too',
        );
      else if (isExact && letters.length > LONGEST_OLIGO && !letters.every(isN))
        this.#warnOfIupac(batch, i, 'has no hits, and', warnings);
      if (alphabet !== 'text' || letters.every((letter) => letter < 0x80)) continue;
      const pattern = decoder.decode(letters);
      const decomposed = pattern.normalize('NFD');
      if (decomposed !== pattern)
        addRetries({ retries }, [{ name: textAt(batch.names, i), letters: decomposed }]);
    }
  }

  #warnOfIupac(batch: QueryBatch, i: number, outcome: string, warnings: SearchTallies): void {
    const { alphabet } = this.info;
    if (this.options.degenerate) return;
    if (
      !(alphabet === 'protein'
        ? /[BZJX]/i.test(textAt(batch, i))
        : alphabet === 'dna' && isDegenerate(stringAt(batch, i)))
    )
      return;
    const problem = `${outcome} its IUPAC letters (such as ${alphabet === 'dna' ? 'N or R' : 'X'}) were matched literally`;
    warn(
      warnings,
      'LITERAL_IUPAC',
      batch,
      i,
      say`${problem}; to match them as sets, give ${{ option: 'degenerate' }}`,
    );
  }
}
