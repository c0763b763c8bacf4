import { splitName } from '../../databases/table-name';
import { asList, asRecord, asText, isOn } from '../loose-data';

/** A part of a control file: a plain map or a list of one-key maps. It remembers which keys were asked for. */
export class Section {
  /** With the keys as they were typed. */
  readonly entries: readonly (readonly [string, unknown])[];
  private readonly asked = new Set<string>();
  private readonly children: Section[] = [];

  constructor(content: unknown) {
    this.entries = asList(content).flatMap<readonly [string, unknown]>((item) =>
      typeof item === 'string' ? [[item, null] as const] : Object.entries(asRecord(item)),
    );
  }

  private all(key: string): unknown[] {
    this.asked.add(key);
    return this.entries.filter(([name]) => name.toUpperCase() === key).map(([, value]) => value);
  }

  /** Untrimmed, since a delimiter may be a space. */
  raw(key: string): string | undefined {
    const [value] = this.all(key);
    return typeof value === 'string' ? value : undefined;
  }

  text(key: string): string | undefined {
    return asText(this.raw(key));
  }

  flag(key: string): boolean {
    return isOn(this.raw(key));
  }

  list(key: string): string[] {
    return asList(this.all(key)[0]).flatMap((item) => asText(item) ?? []);
  }

  /** For a part whose keys are the user's own names. */
  pairs(key: string): Section['entries'] {
    return new Section(this.all(key)[0]).entries;
  }

  sections(key: string): Section[] {
    const found = this.all(key).map((content) => new Section(content));
    this.children.push(...found);
    return found;
  }

  section(key: string): Section {
    return this.sections(key)[0] ?? new Section(null);
  }

  /** The keys, here and below, that nobody asked for and that are not simply switched off. */
  unasked(): string[] {
    const own = this.entries
      .filter(
        ([, value]) => value !== null && !(typeof value === 'string' && /^(false|no|off)$/i.test(value)),
      )
      .map(([name]) => name.toUpperCase())
      .filter((name) => !this.asked.has(name));
    return [...new Set([...own, ...this.children.flatMap((child) => child.unasked())])];
  }
}

/** A column's name folds to lower case unless the value itself holds double quotes. */
export function columnName(typed: string): string {
  const [first, ...rest] = splitName(typed);
  return first?.quoted && rest.length === 0 ? first.text : typed.trim().toLowerCase();
}
