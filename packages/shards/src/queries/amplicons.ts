// Defines the `amplicons` query. Shards search for the primers as `locate` would, and the caller joins their hits.
import { BdError, packStrings, sizeOf } from '@bd-anchors/core-strings';
import { checkChoice, checkCount, nextTurn, say } from '@bd-anchors/core-strings/internal';
import { checkApproximateOptions, checkErrorOptions, tuneForBatch } from '@bd-anchors/edit-search/internal';
import type { AmpliconOptions } from '../amplicons/options';
import { type NamedPrimer, packPairs, pairAt, primersOf } from '../amplicons/pairs';
import { type AmpliconSummary, ProductColumns, type ProductPart } from '../amplicons/product-columns';
import { type Binding, bindingOf, productsOf } from '../amplicons/products';
import type { Catalogs } from '../catalog';
import { EXCERPT_COLUMNS, SHOW_TEXT } from '../excerpts/show-text';
import { answerApproximately, APPROXIMATE_STEPS, type ApproximatePlan } from './approximate-step';
import { COUNT_COLUMNS, flag, integer, integers, RECORD, STRAND } from './common';
import { type Column, defineQuery, type Slice } from './query';

const DEFAULT_MAX_LENGTH = 3000;
/** A primer of more letters that binds nowhere probably has a tail. */
export const LONG_PRIMER = 40;
/** The hits that are held at once: one for every `bytesPerHit` that a memory limit leaves, within these bounds. */
const HELD_HITS = { least: 2 ** 19, most: 2 ** 24, bytesPerHit: 96 };
/** The most rows in a part, and the sites and products between two turns of the event loop. */
const [PART_ROWS, TURN_STEPS] = [2 ** 15, 2 ** 17];

export interface Plan {
  search: ApproximatePlan;
  maxLength: number;
  maxHits: number;
  /** Whether the rows of a pair may come in several parts. */
  split: boolean;
  /** The bytes that a memory limit leaves. */
  budget?: number;
}

type AmpliconSlice = Slice<Plan, typeof APPROXIMATE_STEPS>;

/** With `bindings`, which has each primer's sites by its letters, this is a placeholder that `complete` fills. */
type Answer = ProductPart & { bindings?: Map<string, Binding> };

function check(options: AmpliconOptions & { split?: boolean }, { parameters }: Catalogs): Plan {
  if (parameters.alphabet !== 'dna')
    throw new BdError(
      'BAD_ARGUMENT',
      say`primers bind only to dna, and this index holds ${parameters.alphabet}; build it with ${{ option: 'alphabet', value: 'dna' }}`,
    );
  const { mismatches, exactEnd, circular, maxLength = DEFAULT_MAX_LENGTH, maxHits = Infinity } = options;
  checkChoice('cross', options.cross ?? false, [true, false]);
  const search = checkApproximateOptions({ mismatches, exactEnd, circular, degenerate: true }, parameters);
  return {
    search: { ...search, split: false },
    maxLength: checkCount('maxLength', maxLength, 1),
    maxHits: checkCount('maxHits', maxHits, 0),
    split: Boolean(options.split),
  };
}

function tooManyHits({ name }: NamedPrimer, count: number, most: number): BdError {
  const advice = say`allow fewer ${{ option: 'mismatches' }}, or more letters under any ${{ option: 'bindLength' }}`;
  const isLimited = most < HELD_HITS.most;
  return new BdError(
    isLimited ? 'OUT_OF_MEMORY' : 'LIMIT_EXCEEDED',
    say`primer ${name} binds in ${count} places, and at most ${most} can be held; ${advice}${isLimited ? say`, or raise ${{ option: 'maxMemory' }}` : ''}`,
  );
}

/** Searches for each distinct primer once. If their hits are too many to hold, it answers only the first pairs. */
async function answer(slice: AmpliconSlice): Promise<Answer> {
  const { queries, plan, catalogs } = slice;
  const { budget = Infinity } = plan;
  const maxHits = Math.floor(
    Math.max(HELD_HITS.least, Math.min(budget / HELD_HITS.bytesPerHit, HELD_HITS.most)),
  );
  const byLetters = new Map<string, NamedPrimer>();
  // For each pair, the number of distinct primers up to and including its own.
  const primersNeeded = new Uint32Array(sizeOf(queries)).map((_, i) => {
    for (const primer of primersOf(pairAt(queries, i)))
      if (!byLetters.has(primer.letters)) byLetters.set(primer.letters, primer);
    return byLetters.size;
  });
  const [primers, bindings] = [[...byLetters.values()], new Map<string, Binding>()];
  for (let held = 0; bindings.size < (held < maxHits ? primers.length : primersNeeded[0]);) {
    const rest = primers.slice(bindings.size);
    const patterns = packStrings(rest.map(({ letters }) => letters));
    const setting = { ...catalogs.info, threads: 1, budget };
    const search = tuneForBatch({ ...plan.search, maxHits }, patterns.offsets, setting);
    const hits = await answerApproximately({ ...slice, queries: patterns, plan: search });
    hits.counts.forEach((count, i) => {
      if (count > maxHits) throw tooManyHits(rest[i], count, maxHits);
      bindings.set(rest[i].letters, bindingOf(hits, i));
    });
    held += hits.record.length;
    if (search.circular) await slice.fetchRecords(hits.record);
  }
  const answered = primersNeeded.findLastIndex((needed) => needed <= bindings.size) + 1;
  return { ...new ProductColumns(0).take(), offsets: new Uint32Array(answered + 1), bindings };
}

async function* complete({ offsets, bindings }: Answer, slice: AmpliconSlice): AsyncGenerator<Answer> {
  const { queries, plan, catalogs, signal } = slice;
  const bindingOfPrimer = ({ letters }: NamedPrimer): Binding => bindings?.get(letters) as Binding;
  const circumferenceOf = plan.search.circular
    ? (record: number): number => catalogs.length(record)
    : undefined;
  const [columns, partRows] = [new ProductColumns(plan.maxHits), Math.min(PART_ROWS, slice.maxRows)];
  // Under a cap, a part that ended within a pair could not say how many products the pair has.
  const splits = plan.split && plan.maxHits === Infinity;
  let steps = 0;
  for (let i = 0; i + 1 < offsets.length; i++) {
    if (columns.size >= partRows) yield columns.take();
    const pair = pairAt(queries, i);
    columns.startPair(pair.name);
    for (const primer of primersOf(pair))
      if (
        primer.letters.length > LONG_PRIMER &&
        bindingOfPrimer(primer).every(({ start }) => start.length === 0)
      )
        columns.unbound.push(primer.name);
    const [forward, reverse] = [pair.forward.map(bindingOfPrimer), pair.reverse.map(bindingOfPrimer)];
    for (const products of productsOf(forward, reverse, { maxLength: plan.maxLength, circumferenceOf })) {
      if (splits && products.length > 0 && columns.size >= partRows) yield columns.take(true);
      for (const product of products) columns.add(product);
      if ((steps += 1 + products.length) < TURN_STEPS) continue;
      steps = 0;
      await nextTurn();
      signal?.throwIfAborted();
    }
  }
  yield columns.take();
}

function total(name: Exclude<keyof AmpliconSummary, 'pair'>): Column<object, ProductPart> {
  return integers(({ summaries }) => Float64Array.from(summaries, (summary) => summary[name]));
}

export const amplicons = defineQuery({
  summary: 'list the PCR products of each pair of primers',
  input: 'pair',
  pack: (pairs, options: AmpliconOptions, clean) => packPairs(pairs, options, clean),
  options: {
    maxLength: integer(1, 'length of the longest product, primers included (default: 3000)'),
    mismatches: integer(0, 'allow this many letters of each primer to differ'),
    exactEnd: integer(0, "allow no mismatch in the N letters at a primer's 3′ end"),
    bindLength: integer(1, "use only the N letters at a primer's 3′ end, for primers with tails"),
    circular: flag('treat records as circular, so that products may cross their origin'),
    cross: flag('pair any two of the primers, and each with itself, as in one tube'),
    summary: flag("give each pair's number of products and their range of lengths, instead of the products"),
    maxHits: integer(0, 'list only the first N products of each pair (default: all)'),
    showText: { ...SHOW_TEXT, description: "add each product's letters, with N more on each side" },
  },
  resolve(options: AmpliconOptions) {
    checkErrorOptions({ mismatches: options.mismatches, exactEnd: options.exactEnd });
    return options.summary ? { ...options, maxHits: 0 } : options;
  },
  check,
  fit: (plan, _batch, _catalogs, { budget }) => ({ ...plan, budget }),
  cost: () => Infinity,
  steps: APPROXIMATE_STEPS,
  answer,
  complete,
  totals: {
    columns: {
      pair: { type: 'string', of: ({ summaries }) => summaries.map(({ pair }) => pair) },
      products: total('products'),
      records: { ...total('records'), description: 'The records with at least one product' },
      shortest: { ...total('shortest'), description: '0 if there is no product' },
      longest: total('longest'),
      truncated: COUNT_COLUMNS.truncated,
    },
  },
  rows: {
    name: 'amplicons',
    columns: {
      record: RECORD,
      start: integers(({ start }: ProductPart) => start),
      end: integers(({ end }: ProductPart) => end),
      strand: STRAND,
      length: integers(({ start, end }: ProductPart) => end.map((to, row) => to - start[row])),
      forwardDistance: integers(({ forwardDistance }: ProductPart) => forwardDistance),
      reverseDistance: integers(({ reverseDistance }: ProductPart) => reverseDistance),
      text: EXCERPT_COLUMNS.text,
    },
  },
});
