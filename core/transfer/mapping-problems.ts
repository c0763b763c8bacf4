import { notice } from '../errors/notice';
import { failure } from '../errors/plumline-error';
import type { ColumnType } from '../rows/column';

const at = (column?: string) => ({ field: 'mapping', column });
const typeName = ({ native, kind }: ColumnType) => native?.name ?? kind;
const quoted = (names: readonly string[]) => names.map((name) => `"${name}"`).join(', ');

export const unmatchedColumns = (
  columns: readonly string[],
  table: string,
  free: readonly string[],
  noneMatched: boolean,
) =>
  failure('column-unmatched', {
    en: [
      `${table} has no column for ${quoted(columns)}.${free.length > 0 ? ` Its free columns: ${free.join(', ')}.` : ''}`,
      `Map each with --map SOURCE=TARGET, or leave it out with --skip.${noneMatched ? ' If the first line is data, give --no-header.' : ''}`,
    ],
    ru: [
      `В ${table} нет столбца для ${quoted(columns)}.${free.length > 0 ? ` Свободные столбцы: ${free.join(', ')}.` : ''}`,
      `Сопоставьте столбцы (--map ИСТОЧНИК=ПРИЁМНИК) или пропустите (--skip).${noneMatched ? ' Если первая строка — данные, укажите --no-header.' : ''}`,
    ],
    place: at(columns[0]),
  });

export const columnCountDiffers = (count: number, table: string, wanted: number) =>
  failure('column-unmatched', {
    en: [
      `The file has no header and ${count} columns, but ${table} has ${wanted} to fill.`,
      "Name the file's columns, or map them.",
    ],
    ru: [
      `В файле нет заголовка; столбцов в нём: ${count}, а в ${table}: ${wanted}.`,
      'Задайте имена столбцов файла или сопоставьте их.',
    ],
    place: at(),
  });

export const mappedTwice = (name: string) =>
  failure('column-repeated', {
    en: [`The mapping uses the column "${name}" twice.`, 'Give each column one source and one target.'],
    ru: [
      `Столбец «${name}» встречается в сопоставлении дважды.`,
      'У каждого столбца должен быть один источник и один приёмник.',
    ],
    place: at(name),
  });

export const nothingToWrite = () =>
  failure('no-columns', {
    en: ['There is no column to write.', 'Keep at least one.'],
    ru: ['Нет ни одного столбца для записи.', 'Оставьте хотя бы один.'],
    place: at(),
  });

export const typeBecomesText = (column: string, type: ColumnType, product: string) =>
  notice('type-as-text', {
    en: [`${product} has no type ${typeName(type)}, so the column ${column} becomes text.`],
    ru: [`В ${product} нет типа ${typeName(type)}: столбец ${column} станет текстовым.`],
    place: at(column),
  });

export const typeNarrows = (column: string, from: ColumnType, to: ColumnType) =>
  notice('type-narrows', {
    en: [
      `The column ${column} goes from ${typeName(from)} to ${typeName(to)}, which may round or cut its values.`,
      "Widen the target's column to keep them.",
    ],
    ru: [
      `Столбец ${column} переходит из ${typeName(from)} в ${typeName(to)}: значения могут округлиться или обрезаться.`,
      'Чтобы сохранить их, расширьте столбец приёмника.',
    ],
    place: at(column),
  });

export const requiredColumnsUnfilled = (columns: readonly string[], table: string) =>
  notice('column-unfilled', {
    en: [
      `Nothing goes to ${quoted(columns)} of ${table}, which is NOT NULL and has no default.`,
      'Unless a trigger fills it, every row will be refused.',
    ],
    ru: [
      `В ${quoted(columns)} таблицы ${table} ничего не записывается, а NULL там запрещён и умолчания нет.`,
      'Если столбец не заполняет триггер, все строки будут отклонены.',
    ],
    place: at(),
  });
