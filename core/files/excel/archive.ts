import { open } from 'node:fs/promises';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type Options, type ZipFile } from 'yauzl';
import type { FormatInput } from '../format';
import { damaged, encrypted, notWorkbook, otherFormat, tooLarge } from './problems';

const COMPOUND_FILE = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const ENCRYPTED_STREAM = Buffer.from('EncryptedPackage', 'utf16le');
const SNIFFED_BYTES = 1 << 20;

/** Names what a file is when it is no zip. An encrypted workbook and an `.xls` share one container. */
async function refuseOtherContainers({ name, path }: FormatInput): Promise<void> {
  const file = await open(path);
  try {
    const readAt = async (position: number, bytes: number) => {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(bytes), 0, bytes, position);
      return buffer.subarray(0, bytesRead);
    };
    const head = await readAt(0, 512);
    if (head.toString('latin1', 0, 2) === 'PK') return;
    if (head.length === 512 && head.subarray(0, 8).equals(COMPOUND_FILE)) {
      const directory = (head.readUInt32LE(48) + 1) * 2 ** Math.min(head.readUInt16LE(30), 12);
      const sealed = (await readAt(directory, SNIFFED_BYTES)).includes(ENCRYPTED_STREAM);
      throw sealed ? encrypted(name) : otherFormat(name, 'Excel 97-2003 (.xls)');
    }
    throw /^\W*<(\?xml|!doctype|html|table)/i.test(head.toString())
      ? otherFormat(name, 'HTML/XML')
      : notWorkbook(name);
  } finally {
    await file.close();
  }
}

/** Part names ignore letter case, and 1C does spell one part in two ways. */
const keyOf = (part: string) => part.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();

function listEntries(zip: ZipFile): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  return new Promise((resolve, reject) => {
    zip.on('entry', (entry: Entry) => entries.set(keyOf(entry.fileName.toString()), entry));
    zip.on('end', () => resolve(entries));
    zip.on('error', reject);
  });
}

/** The zip container of a workbook. */
export class Archive {
  private constructor(
    readonly name: string,
    readonly signal: AbortSignal,
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async open(input: FormatInput, signal: AbortSignal): Promise<Archive> {
    await refuseOtherContainers(input);
    let zip: ZipFile | undefined;
    try {
      const options = { autoClose: false, decodeStrings: false };
      zip = await promisify<string, Options, ZipFile>(yauzl.open)(input.path, options);
      return new Archive(input.name, signal, zip, await listEntries(zip));
    } catch (error) {
      zip?.close();
      throw damaged(input.name, error);
    }
  }

  has(part: string): boolean {
    return this.entries.has(keyOf(part));
  }

  /** The unpacked bytes. yauzl holds a part to its declared size, so that size can be trusted. */
  async *read(part: string, maxBytes: number): AsyncGenerator<Buffer> {
    const entry = this.entries.get(keyOf(part));
    if (!entry) throw damaged(this.name, `${part} is missing`);
    if (entry.isEncrypted()) throw encrypted(this.name);
    if (entry.uncompressedSize > maxBytes) throw tooLarge(this.name, part, maxBytes);
    let checksum = 0;
    try {
      const stream = await new Promise<AsyncIterable<Buffer>>((resolve, reject) =>
        this.zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened))),
      );
      for await (const chunk of stream) {
        this.signal.throwIfAborted();
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      this.signal.throwIfAborted();
      throw damaged(this.name, error);
    }
    if (checksum !== entry.crc32) throw damaged(this.name, `${part} fails its checksum`);
  }

  close(): void {
    this.zip.close();
  }
}
