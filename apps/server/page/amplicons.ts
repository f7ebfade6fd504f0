// The view that draws the PCR products of pairs of primers.
import { reverseComplement, toBytes } from '@bd-anchors/core-strings';
import { hitTable, plainTable } from '@bd-anchors/formats';
import type { AmpliconEntry } from '../src/routes/search-schemas';
import type { RecordInfo } from './api';
import { byId, type Child, expandableList, formatNumber, html, plural, quiet } from './dom';
import { decode } from './letters';
import { splitAtOrigin, track } from './track';
import { downloads, sections, type View } from './view';

type Product = Omit<AmpliconEntry['amplicons'][0], 'text'> & RecordInfo;

/** The products first shown for a record, and the records first shown for a pair. */
const SHOWN = { products: 10, records: 5 };
const EXAMPLE = { product: 300, primer: 20 };
const COLUMNS = ['record', 'start', 'end', 'strand', 'length', 'forwardDistance', 'reverseDistance'] as const;

function optionsInForm(): object {
  const [mismatches, exactEnd, maxLength, bindLength] = [
    'errors',
    'exact-end',
    'max-length',
    'bind-length',
  ].map((id) => byId(id).valueAsNumber || undefined);
  const [circular, cross] = [byId('circular').checked, byId('cross').checked];
  return { mismatches, exactEnd: mismatches && exactEnd, maxLength, bindLength, circular, cross };
}

function describeProduct({
  start,
  end,
  strand,
  length,
  forwardDistance,
  reverseDistance,
  recordLength,
}: Product): string {
  const facts = [
    `${formatNumber(start)}–${formatNumber(end)}`,
    `${formatNumber(length)} bp`,
    `${strand === '+' ? 'forward' : 'reverse'} strand`,
    forwardDistance > 0 && `${plural(forwardDistance, 'mismatch', 'mismatches')} in the forward primer`,
    reverseDistance > 0 && `${plural(reverseDistance, 'mismatch', 'mismatches')} in the reverse primer`,
    end > recordLength && 'across the origin',
  ];
  return facts.filter(Boolean).join(', ');
}

async function drawRecord(products: Product[]): Promise<HTMLElement> {
  return html('li', {}, [
    html('h3', {}, [products[0].record]),
    track(products, 'product'),
    await expandableList(products, SHOWN.products, 'product', async (product) =>
      html('li', { class: 'quiet' }, [describeProduct(product)]),
    ),
  ]);
}

async function draw(entry: AmpliconEntry): Promise<[string, ...Child[]]> {
  const { products, records, shortest, longest, truncated, amplicons } = entry;
  if (products === 0)
    return [
      'no products',
      quiet('Allow mismatches or longer products. If the primers have tails, set Bind length.'),
    ];
  const lengths = [...new Set([shortest, longest])].map(formatNumber).join('–');
  const cut = truncated ? `, of which the first ${formatNumber(amplicons.length)} are listed` : '';
  const byRecord = [...Map.groupBy(amplicons as Product[], ({ place }) => place).values()];
  return [
    `${plural(products, 'product')} of ${lengths} bp in ${plural(records, 'record')}${cut}`,
    await expandableList(byRecord, SHOWN.records, 'record', drawRecord),
  ];
}

export const amplicons: View = {
  prompt:
    'Primer pairs: a name and two primers a line, a primer sheet, or FASTA with names that end in _F and _R.',
  fallback: 'lines',
  readsPairs: true,
  async example(stretch) {
    const product = await stretch(EXAMPLE.product, 0.4);
    const reverse = decode(reverseComplement(toBytes(product.slice(-EXAMPLE.primer))));
    return `example ${product.slice(0, EXAMPLE.primer)} ${reverse}`;
  },
  async answer(api, queries) {
    const pairs = queries.map(({ pair }) => pair);
    const entries = await api.search<AmpliconEntry>('amplicons', { pairs, ...optionsInForm() });
    const rows = entries.flatMap(({ pair, amplicons: own }) =>
      own.map((row) => ({ pair, ...(row as Product) })),
    );
    type Row = (typeof rows)[0];
    const bedLine = (row: Row): string => hitTable('bed').line({ ...row, pattern: row.pair });
    const tables = {
      tsv: plainTable<Row>('tsv', ['pair', ...COLUMNS]),
      bed: { header: '', line: (row: Row) => splitAtOrigin(row).map(bedLine).join('') },
    };
    // Most pairs of a crossed panel have no product, and would hide the few that have.
    const drawn = byId('cross').checked ? entries.filter(({ products }) => products > 0) : entries;
    const total = entries.reduce((sum, { products }) => sum + products, 0);
    const cut =
      total > rows.length ? ' Some lists are cut, in the download too; `bda amplicons` gives all.' : '';
    return {
      summary: `${plural(total, 'product')} for ${plural(entries.length, 'pair')}.${cut}`,
      content: [
        downloads('amplicons', tables, rows),
        ...(await sections(
          drawn.map(({ pair }) => ({ name: pair, text: '' })),
          drawn,
          draw,
        )),
      ],
    };
  },
};
