import { BdError, type Letters, toBytes } from '@bd-anchors/core-strings';
import { type BdIndex, indexOf } from './bd-index';
import { type BuildOptions, ShardBuilder } from './build/shard-builder';

/** Builds an index from records that arrive in pieces, without a second copy of the text. */
export class IndexBuilder {
  #builder: ShardBuilder | undefined;

  /** Takes the options of `BdIndex.build`. Throws `BAD_ARGUMENT` if one is invalid. */
  constructor(options: BuildOptions = {}) {
    this.#builder = new ShardBuilder(options);
  }

  /** Starts the next record, with its first letters if given. */
  addRecord(name: string, letters: Letters = new Uint8Array(0)): this {
    const bytes = toBytes(letters);
    this.#open().startRecord(name);
    return this.append(bytes);
  }

  /** Adds letters to the latest record. Throws if there is no record yet, or the text outgrows one index. */
  append(letters: Letters): this {
    this.#open().append(toBytes(letters));
    return this;
  }

  /** Builds and returns the index. Any later call on this builder throws. */
  finish(): BdIndex {
    const builder = this.#open();
    this.#builder = undefined;
    return indexOf(builder.finish());
  }

  #open(): ShardBuilder {
    if (this.#builder) return this.#builder;
    throw new BdError('BAD_ARGUMENT', 'this builder has finished; make a new one');
  }
}
