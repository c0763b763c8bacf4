import { notice, type Notice } from '../errors/notice';
import { failure } from '../errors/plumline-error';
import type { MarkIntent } from '../store/marks';
import type { Side } from './events';

export const SKIPPED = {
  en: 'The table exists, so nothing will be written.',
  ru: 'Таблица уже есть, поэтому ничего не будет записано.',
};

export const tableExists = (table: string) =>
  failure('table-exists', {
    en: [`The table ${table} already exists.`, 'Choose another name, or another --if-exists.'],
    ru: [`Таблица ${table} уже существует.`, 'Выберите другое имя или другой режим --if-exists.'],
    place: { field: 'target.ifExists' },
  });

export const sameTable = (table: string) =>
  failure('same-source-and-target', {
    en: [`The source and the target are the same table, ${table}.`, 'Choose another target.'],
    ru: [`Источник и приёмник — одна и та же таблица ${table}.`, 'Выберите другой приёмник.'],
    place: { field: 'target.table' },
  });

export const sameFile = (path: string, field: string) =>
  failure('same-source-and-target', {
    en: [`${path} is the same file as one that this transfer reads or writes.`, 'Choose another path.'],
    ru: [`${path} — тот же файл, который этот перенос уже читает или пишет.`, 'Выберите другой путь.'],
    place: { field, file: path },
  });

/** With a product, it has no such choices; without, the table has made them already. */
export const layoutIgnored = (table: string, product?: string) =>
  notice('layout-ignored', {
    en: [
      product
        ? `${product} has no distribution or storage to choose, so they are ignored.`
        : `${table} exists and keeps its own distribution and storage.`,
    ],
    ru: [
      product
        ? `В ${product} нет выбора распределения и хранения: они не учитываются.`
        : `${table} уже существует и сохранит своё распределение и хранение.`,
    ],
    place: { field: 'target.distribution' },
  });

export const noLocations = (product: string) =>
  failure('route-unavailable', {
    en: [`${product} cannot read a location by itself.`, 'Load it into Greenplum, or name a file instead.'],
    ru: [`${product} не умеет сам читать внешний источник.`, 'Загрузите его в Greenplum или укажите файл.'],
    place: { field: 'target.connection' },
  });

export const locationNeedsColumns = () =>
  failure('location-columns', {
    en: [
      "A location's columns cannot be detected or skipped.",
      'Create the table first, or list all of them in the mapping, in order.',
    ],
    ru: [
      'Столбцы внешнего источника нельзя определить или пропустить.',
      'Сначала создайте таблицу или перечислите их все по порядку в сопоставлении.',
    ],
    place: { field: 'target.table' },
  });

export const stalled = (side: Side, seconds: number) =>
  failure('stalled', {
    en: [
      `Nothing moved for ${seconds} s while Plumline was waiting for the ${side}.`,
      'Check the network, and locks on the server. If it is only slow, raise --stall-timeout.',
    ],
    ru: [
      `${seconds} с ничего не происходило: Plumline ждал ${side === 'source' ? 'источник' : 'приёмник'}.`,
      'Проверьте сеть и блокировки на сервере. Если он просто медленный, увеличьте --stall-timeout.',
    ],
  });

export const tooManyRejects = (max: number, last: Notice) =>
  failure('too-many-rejects', {
    en: [
      `There are more than ${max} bad rows, so nothing was written. The one too many: ${last.message.en}`,
      'Mend the rows, or raise --max-rejects.',
    ],
    ru: [
      `Плохих строк больше ${max}, поэтому ничего не записано. Последняя: ${last.message.ru}`,
      'Исправьте строки или увеличьте --max-rejects.',
    ],
    place: last.place,
  });

export const rowsRejected = (rows: number, file: string) =>
  notice('rows-rejected', {
    en: [
      `${rows} bad ${rows === 1 ? 'row was' : 'rows were'} set aside in ${file}.`,
      'Mend them there, and load that file.',
    ],
    ru: [`Плохих строк: ${rows}. Они отложены в ${file}.`, 'Исправьте их там и загрузите этот файл.'],
    place: { file },
  });

export const commitUnknown = (target: string, cause: Notice) =>
  notice('commit-unknown', {
    en: [
      `It is unknown whether ${target} committed: it holds all of the new rows or none. ${cause.message.en}`,
      'Look at the target before you run this again.',
    ],
    ru: [
      `Неизвестно, зафиксирована ли запись в ${target}: там либо все новые строки, либо ни одной. ${cause.message.ru}`,
      'Проверьте приёмник, прежде чем запускать снова.',
    ],
  });

export const commitSettled = (cause: Notice) =>
  notice('commit-settled', {
    en: [`The reply to the commit was lost, but the target has since confirmed it. ${cause.message.en}`],
    ru: [`Ответ на фиксацию потерялся, но приёмник затем подтвердил её. ${cause.message.ru}`],
  });

export const markNotStored = (cause: Notice) =>
  notice('mark-not-stored', {
    en: [
      `The rows were committed, but the mark could not be stored. ${cause.message.en}`,
      'The next run will settle it.',
    ],
    ru: [
      `Строки записаны, но отметку сохранить не удалось. ${cause.message.ru}`,
      'Следующий запуск восстановит её.',
    ],
  });

export const markUnsettled = ({ mark, target }: MarkIntent) =>
  failure('mark-unsettled', {
    en: [
      `An earlier run stopped while it was committing rows up to ${mark.value} to ${target.name}, and whether it did cannot be established.`,
      `Look for those rows in the target, then run: plumline marks settle "${mark.name}" committed (or rolled-back).`,
    ],
    ru: [
      `Прошлый запуск прервался при записи строк до ${mark.value} в ${target.name}, и узнать, записаны ли они, не удалось.`,
      `Поищите эти строки в приёмнике и выполните: plumline marks settle "${mark.name}" committed (или rolled-back).`,
    ],
    place: { field: 'strategy.hwmName', value: mark.name },
  });

export const markAwaitsSettling = (name: string) =>
  notice('mark-awaits-settling', {
    en: [
      `The last commit under the mark ${name} is not settled yet. A real run settles it first, and may then read less.`,
    ],
    ru: [
      `Последняя запись с отметкой ${name} ещё не подтверждена. Настоящий запуск сначала выяснит её исход и может прочитать меньше.`,
    ],
  });

export const earlierRowsGo = (target: string, mark: string) =>
  notice('earlier-rows-discarded', {
    en: [
      `This mode throws away the rows that ${target} holds, and only rows after the mark ${mark} will be read.`,
      'Use append or upsert to keep them, or reset the mark.',
    ],
    ru: [
      `Этот режим удалит строки, которые уже есть в ${target}, а прочитаны будут только строки после отметки ${mark}.`,
      'Чтобы сохранить их, выберите append или upsert либо сбросьте отметку.',
    ],
    place: { field: 'target.ifExists' },
  });

export const marksOfOtherNames = (names: readonly string[]) =>
  notice('first-run', {
    en: [
      `This transfer has no mark yet and reads from the beginning. Other marks follow the same column: ${names.join(', ')}.`,
      'To go on from one of them, give it with --hwm-name.',
    ],
    ru: [
      `У этого переноса ещё нет отметки: он прочитает всё с начала. За тем же столбцом следят отметки: ${names.join(', ')}.`,
      'Чтобы продолжить с одной из них, укажите её в --hwm-name.',
    ],
    place: { field: 'strategy.hwmName' },
  });

export const emptySchema = (schema: string) =>
  failure('table-not-found', {
    en: [`There are no tables in a schema ${schema}.`, 'Check the spelling.'],
    ru: [`В схеме ${schema} нет таблиц, или нет самой схемы.`, 'Проверьте написание.'],
    place: { field: 'source.schema' },
  });

export const tablesShareName = (tables: readonly string[]) =>
  failure('same-source-and-target', {
    en: [`These tables would go to one target: ${tables.join(', ')}.`, 'Copy them in separate transfers.'],
    ru: [
      `Эти таблицы попали бы в один приёмник: ${tables.join(', ')}.`,
      'Скопируйте их отдельными переносами.',
    ],
    place: { field: 'source.tables' },
  });

export function tablesFailed(
  failed: readonly { readonly table: string; readonly error?: Notice }[],
  count: number,
) {
  const causes = (language: 'en' | 'ru') =>
    failed.map(({ table, error }) => `${table}: ${error?.message[language]}`).join('\n');
  return notice('tables-failed', {
    en: [
      `${failed.length} of ${count} tables failed.\n${causes('en')}`,
      'Any table that is not named here is done; run these again on their own.',
    ],
    ru: [
      `Не перенесено таблиц: ${failed.length} из ${count}.\n${causes('ru')}`,
      'Таблицы, не названные здесь, готовы; повторите только эти.',
    ],
  });
}
