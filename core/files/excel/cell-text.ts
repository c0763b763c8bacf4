const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};
/** Markup, what XML cannot carry, and an underscore that would be taken for the start of an escape. */
const UNSAFE = /[&<>"]|[^\t\n\x20-\ufffd]|_(?=x[\da-f]{4})/gi;

/** Text for an element or attribute, with the `_x0001_` escapes of Office Open XML. */
export function escapeText(text: string): string {
  return text.replace(
    UNSAFE,
    (found) => ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  const plain = text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
  // Half of a surrogate pair has no UTF-8 form, so its escape stays as it is spelled.
  return /\p{Surrogate}/u.test(plain) ? text : plain;
}

/** Joins the runs of one shared or inline string, leaving out phonetic guides. */
export class StringRuns {
  private joined = '';
  private inText = false;
  private inGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.inGuide = true;
    else if (name === 't') this.inText = !this.inGuide;
  }

  close(name: string): void {
    if (name === 'rPh') this.inGuide = false;
    else if (name === 't') this.inText = false;
  }

  text(text: string): void {
    if (this.inText) this.joined += text;
  }

  take(): string {
    const text = unescapeText(this.joined);
    this.joined = '';
    return text;
  }
}
