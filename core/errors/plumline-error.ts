import { notice, type Notice, type NoticeParts } from './notice';

export class PlumlineError extends Error {
  override readonly name = 'PlumlineError';
  readonly code: string;

  constructor(
    readonly notice: Notice,
    options?: ErrorOptions,
  ) {
    super(notice.message.en, options);
    this.code = notice.code;
  }
}

export function failure(code: string, parts: NoticeParts, cause?: unknown): PlumlineError {
  return new PlumlineError(notice(code, parts), { cause });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a Plumline, system or database error. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function toNotice(error: unknown): Notice {
  if (error instanceof PlumlineError) return error.notice;
  if (error instanceof Error && error.name === 'AbortError') {
    return notice('cancelled', { en: ['Cancelled.'], ru: ['Отменено.'] });
  }
  return notice('unexpected', {
    en: [`Unexpected error: ${messageOf(error)}`, 'Please report this, with what you were doing.'],
    ru: [`Непредвиденная ошибка: ${messageOf(error)}`, 'Сообщите нам о ней и о том, что вы делали.'],
  });
}

/** Blames a field of the spec for a failure that names none, so that a form can show it there. */
export async function atField<T>(field: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof PlumlineError) || error.notice.place?.field !== undefined) throw error;
    throw new PlumlineError({ ...error.notice, place: { ...error.notice.place, field } }, { cause: error });
  }
}
