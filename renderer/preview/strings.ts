import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('preview', {
  en: {
    rowsOf: 'Rows of {{table}}', filter: 'Filter', filterExample: 'A condition in SQL, such as id > 100', apply: 'Apply', clear: 'Clear the filter', refresh: 'Refresh', cancel: 'Cancel', cancelled: 'The preview was cancelled', unsorted: 'Show unsorted',
    rows: 'Rows', size: 'Size', primaryKey: 'Primary key', distribution: 'Distributed', by: 'by {{columns}}', random: 'randomly', replicated: 'replicated', storage: 'Storage',
    heap: 'heap', row: 'append-optimised, by row', column: 'append-optimised, by column', partitions: 'Partitions',
  },
  ru: {
    rowsOf: 'Строки {{table}}', filter: 'Фильтр', filterExample: 'Условие на SQL, например id > 100', apply: 'Применить', clear: 'Сбросить фильтр', refresh: 'Обновить', cancel: 'Отменить', cancelled: 'Просмотр отменён', unsorted: 'Показать без сортировки',
    rows: 'Строк', size: 'Размер', primaryKey: 'Первичный ключ', distribution: 'Распределение', by: 'по {{columns}}', random: 'случайное', replicated: 'копия на каждом сегменте', storage: 'Хранение',
    heap: 'heap', row: 'append-optimized, по строкам', column: 'append-optimized, по столбцам', partitions: 'Секций',
  },
});
