import { BdError } from '@bd-anchors/core-strings';
import { type FileEntry, Reader, ZipReader } from '@zip.js/zip.js/index-native.js';
import { SaxesParser } from 'saxes';
import { type ByteRanges, streamChunks } from '../bytes/byte-stream';
import { checkInputLimit } from '../input-limits';

/** Callbacks for XML events. Tags and attributes are named without their namespace prefixes. */
export interface XmlHandlers {
  open?(tag: string, attributes: Partial<Record<string, string>>): void;
  text?(text: string): void;
  close?(tag: string): void;
}

class RangeReader extends Reader<ByteRanges> {
  constructor(private readonly ranges: ByteRanges) {
    super(ranges);
    this.size = ranges.size;
  }

  override readUint8Array(index: number, length: number): Promise<Uint8Array> {
    return this.ranges.read(index, index + length);
  }
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export function damagedWorkbook(name: string, error: unknown): unknown {
  if (error instanceof BdError || !(error instanceof Error) || error.name === 'AbortError') return error;
  const problem = `the workbook is cut short or damaged (${error.message})`;
  return new BdError('BAD_TABLE', `${name}: ${problem}; save it again as xlsx, or as CSV`, { cause: error });
}

/** The XML files in a workbook's zip archive. Their checksums and stated sizes are checked as they are read. */
export class XmlParts {
  #unpacked = 0;

  private constructor(
    private readonly entries: Map<string, FileEntry>,
    private readonly name: string,
  ) {}

  static async open(ranges: ByteRanges, name: string): Promise<XmlParts> {
    const entries = await new ZipReader(new RangeReader(ranges), { useWebWorkers: false }).getEntries();
    const files = entries.filter((entry): entry is FileEntry => !entry.directory);
    return new XmlParts(
      new Map(files.map((entry) => [entry.filename.replaceAll('\\', '/').toLowerCase(), entry])),
      name,
    );
  }

  /** Parses a part, and pauses after each chunk of it. */
  async *parse(path: string, handlers: XmlHandlers): AsyncGenerator<void> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw new Error(`it has no ${path}`);
    const { name } = this;
    checkInputLimit(
      'workbookBytes',
      (this.#unpacked += entry.uncompressedSize),
      name,
      'bytes unpacked',
      'save it as CSV',
    );
    const xml = this.#parserFor(handlers);
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    const unpacking = entry.getData(writable, { checkCrc32: true });
    // Unpacking can fail before it touches the stream, so each read races against this promise.
    const failure = unpacking.then(() => new Promise<never>(() => undefined));
    failure.catch(() => undefined);
    const chunks = streamChunks(readable);
    const decoder = new TextDecoder('utf-8', { fatal: true });
    try {
      for (let left = entry.uncompressedSize; ;) {
        const step = await Promise.race([chunks.next(), failure]);
        if (step.done) break;
        if ((left -= step.value.length) < 0) throw new Error(`${path} is larger than it states`);
        xml.write(decoder.decode(step.value, { stream: true }));
        yield;
      }
    } finally {
      chunks.return(undefined).catch(() => undefined);
    }
    await unpacking;
    xml.close();
  }

  async parseAll(path: string, handlers: XmlHandlers): Promise<void> {
    for (const steps = this.parse(path, handlers); !(await steps.next()).done;);
  }

  #parserFor({ open, text, close }: XmlHandlers): SaxesParser {
    const xml = new SaxesParser();
    let depth = 0;
    xml.on('opentag', ({ name, attributes }) => {
      checkInputLimit('nesting', ++depth, this.name, 'levels of nesting', 'save it as CSV');
      const bare: Record<string, string> = {};
      for (const key in attributes) bare[withoutPrefix(key)] = attributes[key];
      open?.(withoutPrefix(name), bare);
    });
    xml.on('closetag', ({ name }) => {
      depth--;
      close?.(withoutPrefix(name));
    });
    if (text) for (const event of ['text', 'cdata'] as const) xml.on(event, text);
    return xml;
  }
}
