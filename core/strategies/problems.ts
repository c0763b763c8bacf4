import { notice } from '../errors/notice';
import { failure } from '../errors/plumline-error';
import type { StrategyOption } from './check-strategy';
import type { Mark, MarkType } from './strategy';

const flag = (option: StrategyOption) => (option === 'hwmName' ? '--hwm-name' : `--${option}`);
const at = (option: StrategyOption) => ({ field: `strategy.${option}` });

const VALUE_EXAMPLES: Record<MarkType, string> = {
  integer: '1000',
  date: '2024-01-31',
  timestamp: '2024-01-31 18:30:00',
  timestamptz: '2024-01-31 18:30:00+03',
};
const DISTANCE_EXAMPLES: Record<MarkType, string> = {
  integer: '1000',
  date: '"5 days", "1 month"',
  timestamp: '90m, "5 days", "1 month"',
  timestamptz: '90m, "5 days", "1 month"',
};

export const unusedOption = (kind: string, option: StrategyOption, kinds: readonly string[]) =>
  failure('invalid-spec', {
    en: [
      `${flag(option)} would have no effect with the ${kind} strategy.`,
      `Leave it out, or choose a --strategy that uses it: ${kinds.join(', ')}.`,
    ],
    ru: [
      `При стратегии ${kind} параметр ${flag(option)} ни на что не влияет.`,
      `Уберите его или выберите подходящую стратегию (--strategy): ${kinds.join(', ')}.`,
    ],
    place: at(option),
  });

export const missingOption = (kind: string, option: 'hwm' | 'step') =>
  failure('invalid-spec', {
    en: [
      `The ${kind} strategy needs ${flag(option)}.`,
      option === 'hwm'
        ? 'Name a column or expression of integer, date or timestamp type.'
        : 'Give the size of a batch, such as 100000 or "5 days".',
    ],
    ru: [
      `Для стратегии ${kind} нужен параметр ${flag(option)}.`,
      option === 'hwm'
        ? 'Укажите столбец или выражение: целое число, дату или метку времени.'
        : 'Укажите размер пакета, например 100000 или "5 days".',
    ],
    place: at(option),
  });

export function badDistance(option: 'step' | 'offset', typed: string, type?: MarkType) {
  const examples = type ? DISTANCE_EXAMPLES[type] : '1000, 90m, "5 days"';
  return failure('invalid-spec', {
    en: [
      `"${typed}" is not a valid ${option}${type ? ` for values of type ${type}` : ''}.`,
      `Give ${flag(option)} a positive amount, such as ${examples}.`,
    ],
    ru: [
      `«${typed}» не годится как ${option === 'step' ? 'шаг' : 'смещение'}${type ? ` для типа ${type}` : ''}.`,
      `Задайте в ${flag(option)} положительную величину, например ${examples}.`,
    ],
    place: { ...at(option), value: typed },
  });
}

export const badBound = (option: 'start' | 'stop', typed: string, type: MarkType) =>
  failure('invalid-spec', {
    en: [`${flag(option)} "${typed}" is not a valid ${type}.`, `Write it like ${VALUE_EXAMPLES[type]}.`],
    ru: [`${flag(option)} «${typed}» — не значение типа ${type}.`, `Пример записи: ${VALUE_EXAMPLES[type]}.`],
    place: { ...at(option), value: typed },
  });

export const startAfterStop = (start: string, stop: string) =>
  failure('invalid-spec', {
    en: [`The start, ${start}, lies after the stop, ${stop}.`, 'Swap --start and --stop.'],
    ru: [`Начало (${start}) больше конца (${stop}).`, 'Поменяйте местами --start и --stop.'],
    place: at('start'),
  });

export const tooManyBatches = ([from, to]: readonly [string, string], limit: number, step: string) =>
  failure('too-many-batches', {
    en: [
      `With this step, reading from ${from} to ${to} would take more than ${limit} batches.`,
      `Take a larger step, such as --step ${step}.`,
    ],
    ru: [
      `С таким шагом чтение от ${from} до ${to} займёт больше ${limit} пакетов.`,
      `Увеличьте шаг, например: --step ${step}.`,
    ],
    place: at('step'),
  });

export const unfitType = (expression: string, type: string) =>
  failure('hwm-type', {
    en: [
      `The high-water mark ${expression} has type ${type}; it must be an integer, a date or a timestamp.`,
      'Give --hwm another column, or an expression that casts this one.',
    ],
    ru: [
      `Отметка ${expression} имеет тип ${type}, а нужно целое число, дата или метка времени.`,
      'Укажите в --hwm другой столбец или выражение с приведением типа.',
    ],
    place: at('hwm'),
  });

export const notFinite = (expression: string, value: string) =>
  failure('hwm-not-finite', {
    en: [
      `${expression} holds the value ${value}, which cannot bound a window or be a mark.`,
      `Leave such rows out: --where "${expression} <> '${value}'".`,
    ],
    ru: [
      `В ${expression} есть значение ${value}: оно не может быть ни границей окна, ни отметкой.`,
      `Исключите такие строки: --where "${expression} <> '${value}'".`,
    ],
    place: { ...at('hwm'), value },
  });

export const badMarkValue = (value: string, type: MarkType) =>
  failure('bad-mark-value', {
    en: [`"${value}" is not a valid ${type} for a mark.`, `Write it like ${VALUE_EXAMPLES[type]}.`],
    ru: [`«${value}» не годится для отметки типа ${type}.`, `Пример записи: ${VALUE_EXAMPLES[type]}.`],
    place: { value },
  });

const OTHER_MARK = {
  en: 'Choose another name with --hwm-name, or reset this mark to read everything again.',
  ru: 'Задайте другое имя через --hwm-name или сбросьте отметку, чтобы прочитать всё заново.',
};

export const markOfOtherTable = ({ name, entity }: Mark, wanted: string) =>
  failure('mark-of-other-table', {
    en: [`The mark "${name}" belongs to ${entity}, but this transfer reads ${wanted}.`, OTHER_MARK.en],
    ru: [`Отметка «${name}» относится к ${entity}, а этот перенос читает ${wanted}.`, OTHER_MARK.ru],
    place: at('hwmName'),
  });

export function markOfOtherType({ name, type, value }: Mark, wanted: MarkType) {
  const lacksZone = type === 'timestamp' && wanted === 'timestamptz';
  return failure('mark-of-other-type', {
    en: [
      `The mark "${name}" has type ${type}, but the expression has type ${wanted}.`,
      lacksZone
        ? `To go on from where it stands, reset it and set it again with its time zone, such as "${value}+03".`
        : OTHER_MARK.en,
    ],
    ru: [
      `Отметка «${name}» имеет тип ${type}, а выражение — тип ${wanted}.`,
      lacksZone
        ? `Чтобы продолжить с того же места, сбросьте её и задайте заново с часовым поясом, например «${value}+03».`
        : OTHER_MARK.ru,
    ],
    place: at('hwm'),
  });
}

export const nullsSkipped = (expression: string, rows: number) =>
  notice('hwm-nulls', {
    en: [
      `${expression} is NULL in ${rows} ${rows === 1 ? 'row' : 'rows'}, which this strategy never reads.`,
      `Copy them on their own with --where "${expression} IS NULL", or use COALESCE in --hwm.`,
    ],
    ru: [
      `Строк, где ${expression} равно NULL: ${rows}. Эта стратегия их никогда не прочитает.`,
      `Перенесите их отдельно с --where "${expression} IS NULL" или используйте COALESCE в --hwm.`,
    ],
  });

export const expressionChanged = ({ name, expression }: Mark, now: string) =>
  notice('hwm-expression-changed', {
    en: [
      `The mark "${name}" was stored for the expression ${expression} and is now used for ${now}.`,
      'If the two do not give the same values, set or reset the mark.',
    ],
    ru: [
      `Отметка «${name}» сохранена для выражения ${expression}, а теперь применяется к ${now}.`,
      'Если их значения не совпадают, измените или сбросьте отметку.',
    ],
  });

export const markBeyondData = ({ name, value }: Mark, max: string) =>
  notice('mark-beyond-data', {
    en: [
      `The mark "${name}" stands at ${value}, beyond the largest value in the source, ${max}.`,
      'If the source was emptied and filled again, reset the mark.',
    ],
    ru: [
      `Отметка «${name}» (${value}) больше наибольшего значения в источнике (${max}).`,
      'Если источник очистили и заполнили заново, сбросьте отметку.',
    ],
  });
